#pragma once

// Term  M ::= n | \M | M M        de Bruijn indices, from 0

#include <algorithm>
#include <compare>
#include <cstdint>
#include <functional>
#include <iosfwd>

#include "closurecheck/detail/arithmetic.h"
#include "closurecheck/detail/shared.h"
#include "closurecheck/errors.h"

namespace closurecheck {

/// A de Bruijn index.
using Index = std::uint64_t;

/// A natural size. Sharing lets a value outgrow 64 bits; its size then stays at the maximum.
using Size = std::uint64_t;

/// The largest index that a term can hold.
inline constexpr Index largestIndex = 999'999'999'999'999'999;

namespace detail {
struct TermNode;
[[noreturn]] void throwIndexTooLarge(Index index);
[[noreturn]] void throwWrongKind(const char* wanted);
}  // namespace detail

/// An immutable λ-term: cheap to copy and safe to share between threads.
class Term {
 public:
  enum class Kind { Variable, Abstraction, Application };

  /// The index 0.
  Term() = default;

  /// The index `index`. Throws LimitExceeded past `largestIndex`.
  static Term var(Index index);
  /// The abstraction `\body`.
  static Term lam(Term body);
  /// The application `function argument`.
  static Term app(Term function, Term argument);

  Kind kind() const;
  bool isIndex() const { return !node_.hasNode(); }
  bool isAbstraction() const { return kind() == Kind::Abstraction; }
  bool isApplication() const { return kind() == Kind::Application; }
  /// Whether this is `(\M) N`.
  bool isRedex() const { return isApplication() && function().isAbstraction(); }

  /// The parts. Each throws InvalidArgument on a term of another kind.
  Index index() const;
  const Term& body() const;
  const Term& function() const;
  const Term& argument() const;

  /// Index n weighs n + 1; an abstraction or an application weighs 1 more than its parts.
  Size size() const;
  /// The fewest abstractions that would close the term.
  Index openness() const;
  bool isClosed() const { return openness() == 0; }
  /// Whether the term holds no redex.
  bool isNormal() const;
  std::size_t hash() const;

  friend bool operator==(const Term& a, const Term& b);
  /// The total order that shrinking descends: size first, then structure.
  friend std::strong_ordering operator<=>(const Term& a, const Term& b);

  /// Internal: lets traversals see which subterms are shared.
  const detail::Shared<detail::TermNode>& detailNode() const { return node_; }

 private:
  explicit Term(detail::Shared<detail::TermNode> node) : node_(std::move(node)) {}

  detail::Shared<detail::TermNode> node_;
};

/// Writes the de Bruijn text.
std::ostream& operator<<(std::ostream& out, const Term& term);

namespace detail {

struct TermNode : Counted {
  Size size;
  Index openness;
  std::uint32_t hash;
  bool isApplication;
  bool isNormal;
  Term left;
  Term right;
};

}  // namespace detail

inline Term Term::var(Index index) {
  if (index > largestIndex) detail::throwIndexTooLarge(index);
  return Term(detail::Shared<detail::TermNode>::ofNumber(index));
}

inline Term::Kind Term::kind() const {
  if (isIndex()) return Kind::Variable;
  return node_->isApplication ? Kind::Application : Kind::Abstraction;
}

inline Index Term::index() const {
  if (!isIndex()) detail::throwWrongKind("an index");
  return node_.number();
}

inline const Term& Term::body() const {
  if (!isAbstraction()) detail::throwWrongKind("an abstraction");
  return node_->left;
}

inline const Term& Term::function() const {
  if (!isApplication()) detail::throwWrongKind("an application");
  return node_->left;
}

inline const Term& Term::argument() const {
  if (!isApplication()) detail::throwWrongKind("an application");
  return node_->right;
}

inline Size Term::size() const { return isIndex() ? node_.number() + 1 : node_->size; }
inline Index Term::openness() const { return isIndex() ? node_.number() + 1 : node_->openness; }
inline bool Term::isNormal() const { return isIndex() || node_->isNormal; }
inline std::size_t Term::hash() const { return isIndex() ? node_.number() : node_->hash; }

}  // namespace closurecheck

template <>
struct std::hash<closurecheck::Term> {
  std::size_t operator()(const closurecheck::Term& term) const { return term.hash(); }
};
