#include <array>

#include "closurecheck/detail/shapes.h"
#include "closurecheck/detail/terms.h"

namespace closurecheck::detail::plain {
namespace {

/// Recurses only on the logarithm of `leaves`.
Term balanced(Size leaves, const Term& leaf) {
  if (leaves == 1) return leaf;
  const Term half = balanced(leaves / 2, leaf);
  return Term::app(leaves % 2 == 0 ? half : balanced(leaves / 2 + 1, leaf), half);
}

/// `(\\body) I`, so that even a weak machine carries a value to each 1 of the body.
Closure filled(const Term& body) {
  return Closure(Term::app(Term::lam(Term::lam(body)), identityTerm()));
}

Closure nestedEntries(const Term& link, Size count) {
  Closure chain(identityTerm());
  for (; count > 0; --count) chain = Closure(link, Environment(chain, Environment()));
  return chain;
}

/// Takes `width` steps, or by value a few more, written in binary. A doubling itself takes
/// `overhead` steps: two by name, and one by value.
Closure manySteps(Size width, Size overhead) {
  static const std::array doubling{parseTerm(R"(\\1 (1 0))"), parseTerm(R"(\\(\0) (1 (1 0)))")};
  const Size number = width + overhead;
  Size digits = 0;
  while (number >> digits >= 2 * (overhead + 1)) ++digits;
  Term function = Term::lam(nestedCalls(identityTerm(), (number >> digits) - overhead - 1, Term()));
  while (digits-- > 0) function = Term::app(doubling.at(number >> digits & 1), function);
  return Closure(Term::app(function, identityTerm()));
}

}  // namespace

Closure bushy(Size width) { return filled(Term::app(balanced(width, Term()), Term::var(1))); }
Closure freeIndex(Size width) { return Closure(Term::var(width)); }
Closure shiftedIndex(Size width) {
  return Closure(Term::app(under(2, Term::var(1)), Term::var(width)));
}

Closure stepsByName(Size width) { return manySteps(width, 2); }
Closure stepsByValue(Size width) { return manySteps(width, 1); }

Closure manyEntries(Size width) {
  return {Term::var(width - 1), Environment(std::vector<Closure>(width, Closure(identityTerm())))};
}

Closure manyCopies(Size width) {
  return Closure(Term::app(under(2, balanced(width, Term::app(Term(), Term::var(1)))),
                           Term::lam(balanced(width, Term()))));
}

Closure deepArgument(Size width) { return filled(nestedCalls(Term(), width, Term::var(1))); }
Closure deepRedexes(Size width) {
  return Closure(nestedCalls(identityTerm(), width, identityTerm()));
}
Closure deepValues(Size width) { return nestedEntries(Term::lam(Term::var(1)), width); }
Closure deepLookups(Size width) { return nestedEntries(Term(), width); }
Closure deepBinders(Size width) { return filled(under(width - 1, Term::var(width))); }
Closure longSpine(Size width) { return filled(repeatedlyApplied(Term(), width, Term::var(1))); }
Closure longChain(Size width) {
  return Closure(repeatedlyApplied(identityTerm(), width, identityTerm()));
}
Closure longCall(Size width) {
  return Closure(repeatedlyApplied(under(width, Term::var(width - 1)), width, identityTerm()));
}

}  // namespace closurecheck::detail::plain
