#pragma once

// What the machines that compile a term have in common.

#include <functional>

#include "closurecheck/fold.h"
#include "family.h"

namespace closurecheck::faults {

/// The call that binds a closure's entries, for a machine that takes only terms.
inline Term asCall(const Closure& closure) {
  return fold<Term>(closure, [](Term call, const std::vector<Term>& entries) {
    for (std::size_t i = 0; i < entries.size(); ++i) call = Term::lam(std::move(call));
    for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry)
      call = Term::app(std::move(call), *entry);
    return call;
  });
}

/// Puts the closed term `valueOf(i)` for each free index i.
inline Term filledIn(const Term& term, const std::function<Term(Index)>& valueOf, Plant& plant,
                     Index depth = 0) {
  const Plant::Level level(plant);
  if (term.openness() <= depth) return term;
  if (term.isIndex()) return valueOf(term.index() - depth);
  if (term.isAbstraction()) return Term::lam(filledIn(term.body(), valueOf, plant, depth + 1));
  const Term function = filledIn(term.function(), valueOf, plant, depth);
  return Term::app(function, filledIn(term.argument(), valueOf, plant, depth));
}

}  // namespace closurecheck::faults
