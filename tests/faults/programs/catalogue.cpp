#include <algorithm>

#include "closurecheck/detail/execution.h"
#include "family.h"

namespace closurecheck::program_faults {
namespace {

const std::vector<Family>& allFamilies() {
  static const std::vector all{upvalueFamily(),    cellFamily(),    callFamily(),
                               dictionaryFamily(), inlinerFamily(), liftingFamily(),
                               tailLoopFamily()};
  return all;
}

std::vector<Machine> machines(bool faulty) {
  std::vector<Machine> all;
  for (const Family& family : allFamilies()) {
    for (int number = faulty ? 1 : 0; number < (faulty ? std::ssize(family.faults) : 1); ++number) {
      all.push_back(
          {family.name + "/" + family.faults[number],
           [&family, number](const Program& program) { return family.run(program, {number}); }});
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

bool isTunedOn(const Machine& faulty) {
  for (const Family& family : allFamilies()) {
    for (std::size_t number = 1; number < family.faults.size(); number += 2) {
      if (faulty.name == family.name + "/" + family.faults[number]) return true;
    }
  }
  return false;
}

std::vector<Identity> freeVariablesOf(const Node& code) {
  std::set<Identity> seen;
  forEachNode(code, [&](const Node& one) {
    if (bindsVariable(one)) seen.insert(one.variable);
  });
  std::vector<Identity> free;
  forEachNode(code, [&](const Node& one) {
    if (namesVariable(one) && seen.insert(one.variable).second) free.push_back(one.variable);
  });
  return free;
}

std::uint64_t fuelFor(const Program& program) {
  constexpr std::uint64_t slowdown = 50;
  return slowdown * programs::detail::execute(program).steps;
}

Output runResult(Node body, const Program& source) {
  return interpret(Program::untyped(std::move(body)), fuelFor(source));
}

}  // namespace closurecheck::program_faults
