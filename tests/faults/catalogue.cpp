#include "family.h"

namespace closurecheck::faults {
namespace {

std::vector<Machine> machines(bool faulty) {
  std::vector<Machine> all;
  for (const MachineFamily& family : {krivineFamily(), cekFamily(), substitutionFamily(),
                                      nbeFamily(), uFamily(), upsilonFamily()}) {
    for (const std::string& fault : family.faults) {
      if ((fault != "none") != faulty) continue;
      const auto run = [run = family.run,
                        number = family.numberOf(fault)](const Closure& closure) -> Answer {
        try {
          Plant plant(number);
          return run(closure, plant);
        } catch (const GaveUp&) {
          return std::nullopt;
        }
      };
      all.push_back({family.name + "/" + fault, family.strategy, run});
    }
  }
  return all;
}

}  // namespace

const std::vector<Machine>& catalogue() {
  static const std::vector<Machine> all = machines(true);
  return all;
}

const std::vector<Machine>& rightMachines() {
  static const std::vector<Machine> all = machines(false);
  return all;
}

const Machine& machineNamed(const std::string& name) {
  for (const Machine& machine : name.ends_with("/none") ? rightMachines() : catalogue()) {
    if (machine.name == name) return machine;
  }
  throw std::invalid_argument("no machine called " + name);
}

}  // namespace closurecheck::faults
