#pragma once

#include <memory>
#include <optional>
#include <span>
#include <unordered_set>
#include <vector>

#include "closurecheck/family.h"
#include "passes.h"

namespace closurecheck::detail {

/// Lists the closures of a domain that are one move, and then two moves, from a closure and less
/// than it. A copy goes on from the same place.
class Candidates {
 public:
  struct Cursor {
    std::size_t pass = 0;
    std::size_t site = 0;
    /// In a large closure all passes first go over the top alone, or the first would hold up the
    /// others for long.
    bool isPastTop = false;

    friend bool operator==(const Cursor& a, const Cursor& b) = default;
  };

  Candidates(Closure closure, const Domain& domain, bool pairs, Cursor start,
             std::span<const Pass> passes = allPasses)
      : passes_(passes),
        closure_(std::move(closure)),
        domain_(domain),
        pairs_(pairs),
        next_(start) {}

  std::optional<Closure> next();
  /// The pass and site of the last candidate, which is a good place to start on its successor.
  Cursor cursor() const { return last_; }

 private:
  bool accepts(const Closure& candidate) const;
  bool proposeSingles();
  bool proposePairs();

  std::span<const Pass> passes_;
  Closure closure_;
  Domain domain_;
  bool pairs_;
  Cursor next_;
  Cursor last_;
  std::shared_ptr<const Sites> sites_;
  /// The next to offer is the last.
  std::vector<Closure> waiting_;
  /// First moves of pairs that are still to follow up; the next is the last.
  std::optional<std::vector<Closure>> firstMoves_;
  std::unordered_set<Closure> offered_;
};

/// All that one move makes of a small closure, larger ones too, in order; none for a large one.
std::vector<Closure> neighboursOf(const Closure& closure);

}  // namespace closurecheck::detail
