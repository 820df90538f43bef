#pragma once

// M ::= n | \M | M M | M[s]        s ::= M/ | ⇑(s) | ↑

#include <optional>
#include <string>

#include "closurecheck/closure.h"

namespace closurecheck {

struct UpsilonSubstitution;

namespace detail {
struct UpsilonNode;
}  // namespace detail

/// Which rules of λυ count: all eight, or the seven of υ.
enum class UpsilonRules { All, UpsilonOnly };

/// An immutable λυ-term: cheap to copy and safe to share between threads.
class UpsilonTerm {
 public:
  enum class Kind { Variable, Abstraction, Application, Substituted };

  /// The index 0.
  UpsilonTerm() = default;

  static UpsilonTerm var(Index index);
  static UpsilonTerm lam(UpsilonTerm body);
  static UpsilonTerm app(UpsilonTerm function, UpsilonTerm argument);
  /// `body[substitution]`.
  static UpsilonTerm substituted(UpsilonTerm body, UpsilonSubstitution substitution);

  Kind kind() const;

  /// The parts. Each throws InvalidArgument on a term of another kind. Both `\M` and `M[s]` have
  /// the body M.
  Index index() const;
  const UpsilonTerm& body() const;
  const UpsilonTerm& function() const;
  const UpsilonTerm& argument() const;
  UpsilonSubstitution substitution() const;

  /// As for a term, with weight 1 for each of `[ ]`, `/`, `⇑` and `↑`.
  Size size() const;
  /// The number of places where one of `rules` applies.
  std::uint64_t redexes(UpsilonRules rules = UpsilonRules::All) const;
  /// Whether the term holds no substitution.
  bool isPure() const { return redexes(UpsilonRules::UpsilonOnly) == 0; }

  friend bool operator==(const UpsilonTerm& a, const UpsilonTerm& b);

 private:
  static UpsilonTerm make(Kind kind, UpsilonTerm left, UpsilonSubstitution right);

  detail::Shared<detail::UpsilonNode> node_;
};

/// `slash/`, or `↑` if there is no such term, under `lifts` uses of ⇑.
struct UpsilonSubstitution {
  std::optional<UpsilonTerm> slash = {};
  Index lifts = 0;
};

/// A term as it is, or the λυ-term that denotes what a closure denotes.
UpsilonTerm embed(const Term& term);
UpsilonTerm embed(const Closure& closure);

/// The term on one line of at most `width` characters, with `lift(s)` for ⇑(s) and `shift` for ↑.
std::string abbreviate(const UpsilonTerm& term, std::size_t width);
std::ostream& operator<<(std::ostream& out, const UpsilonTerm& term);

namespace detail {

struct UpsilonNode : Counted {
  Size size;
  std::uint64_t redexes;
  std::uint64_t upsilonRedexes;
  Index lifts;
  UpsilonTerm::Kind kind;
  bool hasRight;
  UpsilonTerm left;
  UpsilonTerm right;
};

/// A λυ-term with one part taken out.
struct UpsilonFrame {
  enum class Hole { Body, Function, Argument, Substituted, Slash };

  Hole hole;
  std::optional<UpsilonTerm> sibling = {};
  Index lifts = 0;

  UpsilonTerm plug(UpsilonTerm part) const;
};

}  // namespace detail

inline UpsilonTerm::Kind UpsilonTerm::kind() const {
  return node_.hasNode() ? node_->kind : Kind::Variable;
}

inline Size UpsilonTerm::size() const { return node_.hasNode() ? node_->size : node_.number() + 1; }

inline std::uint64_t UpsilonTerm::redexes(UpsilonRules rules) const {
  if (!node_.hasNode()) return 0;
  return rules == UpsilonRules::All ? node_->redexes : node_->upsilonRedexes;
}

}  // namespace closurecheck
