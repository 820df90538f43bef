#pragma once

// Machines and compiler passes for programs, each with one planted fault or with none.

#include <functional>
#include <string>
#include <vector>

#include "closurecheck/program.h"

namespace closurecheck::program_faults {

struct Machine {
  /// `family/fault`, or `family/none`.
  std::string name;
  /// Throws where a real machine would crash or hang.
  std::function<programs::Output(const Program&)> run;
};

const std::vector<Machine>& catalogue();
const std::vector<Machine>& rightMachines();
/// A machine of either list.
const Machine& machineNamed(const std::string& name);

/// The generator and the shrinker are tuned on every second fault of each family, and figures are
/// published for the others.
bool isTunedOn(const Machine& faulty);

}  // namespace closurecheck::program_faults
