#pragma once

// Operation    (a, i)          a is ↑ or a closure, under i lifts
// Environment  f ::= [(a, i), ...]     applied first to last
// Closure      <M, f>

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "closurecheck/closure.h"
#include "closurecheck/limits.h"

namespace closurecheck {

struct UClosure;
class UEnvironment;

namespace detail {
struct UNode;
}  // namespace detail

/// One operation of a U-machine environment.
class UOperation {
 public:
  /// `(↑, lifts)`.
  static UOperation shift(Index lifts = 0);
  /// `(closure, lifts)`.
  static UOperation of(UClosure closure, Index lifts = 0);

  bool isShift() const { return !leaf_.hasNode(); }
  /// Throws InvalidArgument on a shift.
  UClosure closure() const;
  Index lifts() const { return lifts_; }
  UOperation withLifts(Index lifts) const { return {leaf_, lifts}; }

 private:
  friend class UEnvironment;
  UOperation(detail::Shared<detail::UNode> leaf, Index lifts)
      : leaf_(std::move(leaf)), lifts_(lifts) {}

  detail::Shared<detail::UNode> leaf_;
  Index lifts_;
};

/// An immutable list of operations. It is a rope with pending lifts, so that `lift` and `++` take
/// constant time and space; flat lists would be copied at every β-step.
class UEnvironment {
 public:
  UEnvironment() = default;
  explicit UEnvironment(UOperation only) : root_(std::move(only.leaf_)), lifts_(only.lifts_) {}
  explicit UEnvironment(const std::vector<UOperation>& operations);

  bool empty() const { return !root_.hasNode() && root_.number() == 0; }
  /// The number of operations, or the maximum if that does not fit.
  std::uint64_t size() const;
  /// Adds one to the lifts of every operation.
  UEnvironment lifted() const { return {root_, lifts_ + 1}; }
  /// Whether it is plain at once that no operation touches `term`.
  bool spares(const Term& term) const { return empty() || term.openness() <= lifts_; }
  /// The first operation and the rest. Throws InvalidArgument if there is none.
  std::pair<UOperation, UEnvironment> split() const;
  std::vector<UOperation> operations() const;

  /// `first ++ second`.
  friend UEnvironment operator+(UEnvironment first, UEnvironment second);

 private:
  UEnvironment(detail::Shared<detail::UNode> root, Index lifts)
      : root_(std::move(root)), lifts_(lifts) {}

  detail::Shared<detail::UNode> root_;
  Index lifts_ = 0;
};

struct UClosure {
  Term term;
  UEnvironment environment = {};
};

/// The closure in focus and its arguments. The nearest argument is the last of `stack`.
struct UState {
  UClosure focus;
  std::vector<UClosure> stack = {};
};

/// The U-machine closure that denotes the same. Entries apply all at once and operations in turn,
/// so `[c0, ..., ck]` becomes `[(ck, k), ..., (c0, 0)]`.
UClosure loadU(const Closure& closure);

/// The term that results from carrying out every operation. Both throw LimitExceeded.
Term readBack(const UClosure& closure, const Limits& limits = {});
Term readBack(const UState& state, const Limits& limits = {});

/// The state on one line of at most `width` characters, with `shift` for ↑.
std::string abbreviate(const UState& state, std::size_t width);
std::ostream& operator<<(std::ostream& out, const UState& state);

namespace detail {

class Budget;
Term readBack(const UState& state, Budget& budget);

/// `left ++ right`; or, with a length of 1, the operation whose closure is `<term, left>`.
struct UNode : Counted {
  std::uint64_t length;
  UEnvironment left;
  UEnvironment right;
  Term term;
};

}  // namespace detail
}  // namespace closurecheck
