#pragma once

// One case against the oracle without the engine, as the baselines need it.

#include "faults/catalogue.h"

namespace closurecheck::bench {

inline Domain domainOf(const faults::Machine& machine) {
  return machine.strategy == Strategy::CallByValue ? Domain{Scope::closed(), Entries::Values}
                                                   : Domain();
}

/// Whether the machine fails; nothing if the case is inconclusive or outside its domain.
inline std::optional<bool> fails(const faults::Machine& machine, const Closure& closure) {
  if (!domainOf(machine).contains(closure)) return std::nullopt;
  const Reduction expected =
      reduce(closure, machine.strategy, {.fuel = 1000, .size = 5000, .work = 50'000});
  if (!expected.finished()) return std::nullopt;
  try {
    const Answer answer = machine.run(closure);
    return answer ? std::optional(std::get<Term>(*answer) != expected.term) : std::nullopt;
  } catch (const std::exception&) {
    return true;
  }
}

}  // namespace closurecheck::bench
