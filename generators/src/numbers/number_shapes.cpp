// The cases for numbers that are not drawn: the smallest ones, and those that grow in one respect.

#include "closurecheck/detail/number_cases.h"
#include "closurecheck/detail/shapes.h"
#include "closurecheck/detail/terms.h"

namespace closurecheck::detail {
namespace {

/// The literal of a position under so many binders. No power of two is a multiple of their period.
Term literalAt(Size position, Index depth = 0) {
  return Term::var(depth + position % largestLiteral + 1);
}

Term withDistinctLiterals(const Term& term) {
  Size literals = 0;
  const auto onLeaf = [&](Index index, Index depth) {
    return index < depth ? Term::var(index) : literalAt(literals++, depth);
  };
  NoOperation none;
  return foldAtDepth(
      term, onLeaf, [] {}, Term::lam, Term::app, none);
}

/// Calls of the variable 1 on the variable 0. It recurses only on the logarithm of `leaves`.
Term callTree(Size leaves) {
  if (leaves == 1) return {};
  const Term half = callTree(leaves / 2);
  return Term::app(Term::app(Term::var(1), leaves % 2 == 0 ? half : callTree(leaves / 2 + 1)),
                   half);
}

}  // namespace

std::optional<Term> SmallNumberCases::at(std::uint64_t number) const {
  // No case of these sizes that ends takes nearly as many.
  constexpr std::uint64_t mostSteps = 100;
  const std::lock_guard lock(mutex_);
  while (listed_.size() <= number && listedNodes_ < mostNodes_) {
    for (const Term& term : termsOf(++listedNodes_, 0)) {
      if (!term.isAbstraction() && admissionOf(term, numbers_, mostSteps).flaw.empty())
        listed_.push_back(withDistinctLiterals(term));
    }
  }
  return number < listed_.size() ? std::optional(listed_[number]) : std::nullopt;
}

/// All their literals are 1, and none is applied where it stands.
const std::vector<Term>& SmallNumberCases::termsOf(Size nodes, Index binders) const {
  const auto [known, isNew] = terms_.try_emplace({nodes, binders});
  std::vector<Term>& terms = known->second;
  if (!isNew) return terms;
  if (nodes == 1) {
    for (Index index = 0; index < binders; ++index) terms.push_back(Term::var(index));
    terms.push_back(literalAt(0, binders));
    return terms;
  }
  for (const Term& body : termsOf(nodes - 1, binders + 1)) terms.push_back(Term::lam(body));
  for (Size ofFunction = 1; ofFunction + 1 < nodes; ++ofFunction) {
    for (const Term& function : termsOf(ofFunction, binders)) {
      if (function == literalAt(0, binders)) continue;
      for (const Term& argument : termsOf(nodes - 1 - ofFunction, binders))
        terms.push_back(Term::app(function, argument));
    }
  }
  return terms;
}

namespace numeric {

Term bushy(Size width) { return letIn(under(2, callTree(width)), literalAt(0, 1)); }

Term chainedSteps(Size width) { return Term::app(plain::stepsByName(width).term(), literalAt(0)); }

Term deepRedexes(Size width) { return nestedCalls(identityTerm(), width, literalAt(0)); }

Term deepCalls(Size width) {
  const Term caller = Term::lam(Term::app(Term::var(1), Term()));
  Term body = Term::app(Term(), literalAt(0, width));
  for (Size level = width; level-- > 0;)
    body = letIn(level > 0 ? caller : identityTerm(), std::move(body));
  return body;
}

Term manyLets(Size width) {
  Term body = Term::var(width - 1);
  for (Size level = width; level-- > 0;) body = letIn(literalAt(level, level), std::move(body));
  return body;
}

Term longCall(Size width) {
  Term call = under(width, Term::var(width - 1));
  for (Size position = 0; position < width; ++position)
    call = Term::app(std::move(call), literalAt(position));
  return call;
}

}  // namespace numeric
}  // namespace closurecheck::detail
