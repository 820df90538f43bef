#include "families.h"

#include "closurecheck/detail/terms.h"
#include "closurecheck/detail/wide_shapes.h"
#include "closurecheck/substitution.h"
#include "parameters.h"

namespace closurecheck::detail {
namespace {

Term afterLets(const Term& term, Size width) {
  Term made = closurecheck::shift(term, width);
  for (Size i = 0; i < width; ++i) made = letIn(markerAt(i), std::move(made));
  return made;
}

/// The stack has shrunk again by the time that the term runs.
Term afterEndedLets(const Term& term, Size width) {
  return letIn(afterLets(markerAt(width), width), closurecheck::shift(term, 1));
}

Term afterArguments(const Term& term, Size width) {
  Term made = under(width, closurecheck::shift(term, width));
  for (Size i = 0; i < width; ++i) made = Term::app(std::move(made), markerAt(i));
  return made;
}

Term underCalls(const Term& term, Size width) { return nestedCalls(identityTerm(), width, term); }

Term grownHere(const Term& term, Size width, Random& random) {
  constexpr std::array ways{afterLets,      afterLets,      afterLets,
                            afterEndedLets, afterArguments, underCalls};
  const auto grown = random.among(ways);
  if (random.flip()) return grown(term, width);
  // `let a = term in let get = \_.a in`, the growth, and `get I`.
  const Term getter = Term::lam(Term::var(1));
  return letIn(term, letIn(getter, grown(Term::app(Term(), Term::lam(Term())), width)));
}

}  // namespace

Term withGrowth(const Term& term, Size width, Random& random) {
  if (term.isRedex() && random.chance(tuned::growthAfterLetShare))
    return letIn(term.argument(), withGrowth(term.function().body(), width, random));
  if (term.isIndex() || !random.chance(tuned::growthWithinShare))
    return grownHere(term, width, random);
  if (term.isAbstraction()) return Term::lam(withGrowth(term.body(), width, random));
  if (random.flip()) return Term::app(withGrowth(term.function(), width, random), term.argument());
  return Term::app(term.function(), withGrowth(term.argument(), width, random));
}

}  // namespace closurecheck::detail
