#include "closurecheck/upsilon_term.h"

#include "closurecheck/fold.h"

namespace closurecheck {

using detail::saturatingAdd;
using SharedUpsilon = detail::Shared<detail::UpsilonNode>;

UpsilonTerm UpsilonTerm::var(Index index) {
  if (index > largestIndex) detail::throwIndexTooLarge(index);
  UpsilonTerm term;
  term.node_ = SharedUpsilon::ofNumber(index);
  return term;
}

UpsilonTerm UpsilonTerm::make(Kind kind, UpsilonTerm left, UpsilonSubstitution right) {
  const bool hasRight = right.slash.has_value();
  UpsilonTerm other = std::move(right.slash).value_or(UpsilonTerm());
  const bool isSubstituted = kind == Kind::Substituted;
  const Size ownSize = isSubstituted ? saturatingAdd(right.lifts, 2) : 1;
  const Size size = saturatingAdd(saturatingAdd(left.size(), hasRight ? other.size() : 0), ownSize);
  const bool isUpsilonRedex = isSubstituted && left.kind() != Kind::Substituted;
  const bool isBetaRedex = kind == Kind::Application && left.kind() == Kind::Abstraction;
  const auto redexes = [&](UpsilonRules rules, bool here) {
    return saturatingAdd(saturatingAdd(left.redexes(rules), other.redexes(rules)), here ? 1 : 0);
  };
  UpsilonTerm term;
  term.node_ = SharedUpsilon::make(size, redexes(UpsilonRules::All, isUpsilonRedex || isBetaRedex),
                                   redexes(UpsilonRules::UpsilonOnly, isUpsilonRedex), right.lifts,
                                   kind, hasRight, std::move(left), std::move(other));
  return term;
}

UpsilonTerm UpsilonTerm::lam(UpsilonTerm body) {
  return make(Kind::Abstraction, std::move(body), {});
}

UpsilonTerm UpsilonTerm::app(UpsilonTerm function, UpsilonTerm argument) {
  return make(Kind::Application, std::move(function), {std::move(argument)});
}

UpsilonTerm UpsilonTerm::substituted(UpsilonTerm body, UpsilonSubstitution substitution) {
  return make(Kind::Substituted, std::move(body), std::move(substitution));
}

Index UpsilonTerm::index() const {
  if (kind() != Kind::Variable) detail::throwWrongKind("an index");
  return node_.number();
}

const UpsilonTerm& UpsilonTerm::body() const {
  if (kind() != Kind::Abstraction && kind() != Kind::Substituted) {
    detail::throwWrongKind("an abstraction or a substituted term");
  }
  return node_->left;
}

const UpsilonTerm& UpsilonTerm::function() const {
  if (kind() != Kind::Application) detail::throwWrongKind("an application");
  return node_->left;
}

const UpsilonTerm& UpsilonTerm::argument() const {
  if (kind() != Kind::Application) detail::throwWrongKind("an application");
  return node_->right;
}

UpsilonSubstitution UpsilonTerm::substitution() const {
  if (kind() != Kind::Substituted) detail::throwWrongKind("a substituted term");
  return {node_->hasRight ? std::optional(node_->right) : std::nullopt, node_->lifts};
}

bool operator==(const UpsilonTerm& a, const UpsilonTerm& b) {
  detail::Stack<std::pair<const SharedUpsilon*, const SharedUpsilon*>> pending;
  pending.push({&a.node_, &b.node_});
  while (!pending.empty()) {
    const auto [first, second] = pending.pop();
    const SharedUpsilon& x = *first;
    const SharedUpsilon& y = *second;
    if (x.identity() == y.identity()) continue;
    if (!x.hasNode() || !y.hasNode()) return false;
    if (x->kind != y->kind || x->size != y->size || x->lifts != y->lifts ||
        x->hasRight != y->hasRight) {
      return false;
    }
    pending.push({&x->right.node_, &y->right.node_});
    pending.push({&x->left.node_, &y->left.node_});
  }
  return true;
}

UpsilonTerm embed(const Term& term) {
  return fold(term, UpsilonTerm::var, UpsilonTerm::lam, UpsilonTerm::app);
}

UpsilonTerm embed(const Closure& closure) {
  return fold<UpsilonTerm>(closure, [](const Term& term, std::vector<UpsilonTerm> entries) {
    UpsilonTerm result = embed(term);
    for (Index i = entries.size(); i-- > 0;) {
      result = UpsilonTerm::substituted(result, {std::move(entries[i]), i});
    }
    return result;
  });
}

UpsilonTerm detail::UpsilonFrame::plug(UpsilonTerm part) const {
  switch (hole) {
    case Hole::Body: return UpsilonTerm::lam(std::move(part));
    case Hole::Function: return UpsilonTerm::app(std::move(part), *sibling);
    case Hole::Argument: return UpsilonTerm::app(*sibling, std::move(part));
    case Hole::Substituted: return UpsilonTerm::substituted(std::move(part), {sibling, lifts});
    case Hole::Slash: break;
  }
  return UpsilonTerm::substituted(*sibling, {std::move(part), lifts});
}

}  // namespace closurecheck
