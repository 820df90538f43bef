#pragma once

// The baseline: a closure generator, with its shrinker, as a user would build it from RapidCheck.

#include "closurecheck/arbitrary.h"

namespace closurecheck::bench {

inline rc::Gen<Term> combinatorTerm(Index bound, bool closed) {
  return rc::gen::withSize([=](int size) -> rc::Gen<Term> {
    auto index = closed && bound == 0
                     ? rc::gen::just(Term::lam(Term()))
                     : rc::gen::map(rc::gen::resize(
                                        100, rc::gen::inRange<Index>(0, bound + (closed ? 0 : 2))),
                                    Term::var);
    if (size <= 1) return index;
    const auto body =
        rc::gen::scale(0.8, rc::gen::lazy([=] { return combinatorTerm(bound + 1, closed); }));
    const auto part =
        rc::gen::scale(0.5, rc::gen::lazy([=] { return combinatorTerm(bound, closed); }));
    return rc::gen::oneOf(index, rc::gen::map(body, Term::lam),
                          rc::gen::apply(Term::app, part, part));
  });
}

inline rc::Gen<Closure> combinatorClosure(bool closed = false) {
  const auto entry = rc::gen::scale(0.6, rc::gen::lazy([=] { return combinatorClosure(closed); }));
  const auto entries =
      rc::gen::scale(0.06, rc::gen::container<std::vector<Closure>>(rc::gen::scale(8, entry)));
  return rc::gen::mapcat(entries, [=](const std::vector<Closure>& list) {
    return rc::gen::map(combinatorTerm(list.size(), closed),
                        [=](const Term& term) { return Closure(term, Environment(list)); });
  });
}

}  // namespace closurecheck::bench
