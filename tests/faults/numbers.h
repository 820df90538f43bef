#pragma once

// The machines of the catalogue, as they would be if they could print only numbers.

#include <set>
#include <stdexcept>

#include "catalogue.h"
#include "closurecheck/detail/replace.h"
#include "closurecheck/detail/terms.h"

namespace closurecheck::faults {

/// A literal is a closed term that is as plain as can be: one of a few nested binders.
inline Term termOfLiteral(Index literal) {
  Size binders = 1;
  for (; literal >= binders; ++binders) literal -= binders;
  return detail::under(binders, Term::var(literal));
}

inline Index literalOf(const Term& answer) {
  Size binders = 0;
  const Term* body = &answer;
  for (; body->isAbstraction(); body = &body->body()) ++binders;
  if (!body->isIndex() || !answer.isClosed()) throw std::runtime_error("the value is no number");
  return binders * (binders - 1) / 2 + body->index();
}

inline auto withNumbers(const Machine& machine) {
  return [&machine](const Term& term) -> std::optional<Index> {
    const Answer answer = machine.run(Closure(detail::replaceFree(
        term, [](Index literal, Index /*depth*/) { return termOfLiteral(literal); })));
    return answer ? std::optional(literalOf(std::get<Term>(*answer))) : std::nullopt;
  };
}

/// Whether a fault can change the value of a closed term that ends under every order. The others
/// lie in reading a function back, in reduction under a λ, in a free variable or in a needless
/// loop.
inline bool isOfEvaluation(const Machine& faulty) {
  static const std::set<std::string> wholeFamilies{"bytecode", "flat", "optimiser", "registers"};
  static const std::set<std::string> others{"cek/dynamic-scope",
                                            "cek/operand-in-operator-entries",
                                            "cek/shared-mutable-entries",
                                            "cek/slot-overwritten",
                                            "cek/captures-only-16",
                                            "cek/frames-of-64",
                                            "cek/cache-by-term",
                                            "interned/bound-of-8-bits",
                                            "interned/substitution-memo-ignores-value",
                                            "interned/key-is-commutative",
                                            "krivine/argument-loses-entries",
                                            "krivine/caller-entries-leak",
                                            "krivine/stack-of-16",
                                            "krivine/stack-of-256",
                                            "krivine/beta-counter-of-8-bits",
                                            "krivine/lookup-cache-ignores-entries",
                                            "krivine/index-of-8-bits",
                                            "krivine/entries-of-8",
                                            "krivine/entries-of-64",
                                            "lazy/activations-share-cell",
                                            "lazy/update-keeps-entries",
                                            "lazy/adjacent-update-lost",
                                            "named/passes-shadow",
                                            "nbe/thunks-by-term",
                                            "substitution/shift-without-cutoff",
                                            "substitution/leaves-redexes",
                                            "substitution/depth-of-8-bits",
                                            "u/beta-without-lift",
                                            "u/rvarlift-without-shift",
                                            "u/lifts-of-4-bits",
                                            "upsilon/abs-without-lift",
                                            "upsilon/app-skips-argument",
                                            "upsilon/rvarlift-without-shift",
                                            "upsilon/rvarlift-shifts-first",
                                            "upsilon/beta-lifts"};
  return wholeFamilies.contains(faulty.name.substr(0, faulty.name.find('/'))) ||
         others.contains(faulty.name);
}

}  // namespace closurecheck::faults
