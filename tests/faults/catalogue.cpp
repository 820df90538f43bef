#include "closurecheck/random.h"
#include "family.h"

namespace closurecheck::faults {
namespace {

std::vector<Machine> machines(bool faulty) {
  std::vector<Machine> all;
  for (const MachineFamily& family : allFamilies()) {
    for (const std::string& fault : family.faults) {
      if ((fault != "none") != faulty) continue;
      const auto run = [&family, number = family.numberOf(fault)](const Closure& closure) {
        return answerOf(family, number, closure, [&] { return isEasyFor(family, closure); });
      };
      all.push_back({family.name + "/" + fault, family.strategy, run});
    }
  }
  return all;
}

}  // namespace

const std::vector<MachineFamily>& allFamilies() {
  static const std::vector all{
      krivineFamily(),  cekFamily(),      substitutionFamily(), nbeFamily(),       uFamily(),
      upsilonFamily(),  flatFamily(),     bytecodeFamily(),     registersFamily(), lazyFamily(),
      namelessFamily(), internedFamily(), namedFamily(),        optimiserFamily()};
  return all;
}

Answer answerOf(const MachineFamily& family, int fault, const Closure& closure,
                const std::function<bool()>& isEasy) {
  try {
    Plant plant(fault);
    return family.run(closure, plant);
  } catch (const GaveUp&) {
    if (isEasy()) throw std::runtime_error("the machine does not stop");
    return std::nullopt;
  }
}

bool isEasyFor(const MachineFamily& family, const Closure& closure) {
  constexpr int margin = 20;
  try {
    Plant plant(0, margin);
    family.run(closure, plant);
    return true;
  } catch (const GaveUp&) {
    return false;
  }
}

const std::vector<Machine>& catalogue() {
  static const std::vector<Machine> all = machines(true);
  return all;
}

const std::vector<Machine>& rightMachines() {
  static const std::vector<Machine> all = machines(false);
  return all;
}

bool hashesToTunedHalf(const std::string& name) {
  std::uint64_t hash = 0;
  for (const unsigned char letter : name) hash = Random(hash, letter).next();
  return hash % 2 == 0;
}

bool isTunedOn(const Machine& faulty) {
  for (const char* textbook : {"krivine/", "cek/", "substitution/", "nbe/", "u/", "upsilon/"}) {
    if (faulty.name.starts_with(textbook)) return true;
  }
  return hashesToTunedHalf(faulty.name);
}

const Machine& machineNamed(const std::string& name) {
  for (const Machine& machine : name.ends_with("/none") ? rightMachines() : catalogue()) {
    if (machine.name == name) return machine;
  }
  throw std::invalid_argument("no machine called " + name);
}

}  // namespace closurecheck::faults
