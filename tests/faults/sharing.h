#pragma once

// Lazy normalisers that give right answers, and lose sharing in one way each. They have no fuel,
// since the clock must be able to catch them.

#include "closurecheck/check.h"

namespace closurecheck::faults {

struct LazyNormaliser {
  std::string name;
  std::function<CountedAnswer(const Closure&)> run;
};

/// A Krivine machine with update frames, and an interpreter with memoising thunks. The first of
/// each list is right; the second of the thunks is right too, and shares more than call by need.
std::vector<LazyNormaliser> withUpdateFrames();
std::vector<LazyNormaliser> withThunks();

inline std::vector<LazyNormaliser> lazyNormalisers(bool areRight) {
  std::vector<LazyNormaliser> all = withUpdateFrames();
  for (const LazyNormaliser& machine : withThunks()) all.push_back(machine);
  std::erase_if(all, [&](const LazyNormaliser& machine) {
    return areRight != (machine.name.ends_with("/none") || machine.name.ends_with("closed-terms"));
  });
  return all;
}

inline auto withoutCount(const LazyNormaliser& machine) {
  return [run = machine.run](const Closure& closure) { return run(closure).answer; };
}

/// Names each value of a fault's enumeration, from 0.
template <class Normaliser>
std::vector<LazyNormaliser> variantsOf(const std::vector<std::string>& names) {
  std::vector<LazyNormaliser> variants;
  for (const std::string& name : names) {
    const auto fault = static_cast<typename Normaliser::Fault>(variants.size());
    variants.push_back(
        {name, [fault](const Closure& closure) { return Normaliser(fault).run(closure); }});
  }
  return variants;
}

}  // namespace closurecheck::faults
