#pragma once

// Machines with planted faults, for the tests and the benchmarks. They recurse and copy freely, as
// the machines of users do.

#include <functional>
#include <string>
#include <vector>

#include "closurecheck/check.h"
#include "closurecheck/laws.h"

namespace closurecheck::faults {

struct Machine {
  std::string name;
  Strategy strategy;
  std::function<Answer(const Closure&)> run;
};

/// Every faulty machine, named `family/fault`.
const std::vector<Machine>& catalogue();
/// The same machines with no fault planted, named `family/none`.
const std::vector<Machine>& rightMachines();
/// A machine of either list.
const Machine& machineNamed(const std::string& name);

/// Generators are tuned on one half of the faults, and figures are published for the other.
bool hashesToTunedHalf(const std::string& name);
/// The textbook machines shaped the first generator, so all their planted faults count as tuned on.
bool isTunedOn(const Machine& faulty);

/// Single steps with the faults of the `u` and `upsilon` families, for the laws.
laws::Step<UState> uStepWith(const std::string& fault);
laws::Rewriter rewriterWith(const std::string& fault);

}  // namespace closurecheck::faults
