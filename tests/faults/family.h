#pragma once

#include <algorithm>
#include <stdexcept>

#include "catalogue.h"

namespace closurecheck::faults {

/// Thrown by a machine that has run out of fuel or recursed too deeply.
struct GaveUp {};

/// The one fault planted in a run, and the run's fuel.
class Plant {
 public:
  static constexpr std::uint64_t fuel = 400'000;
  static constexpr int deepest = 1500;

  /// With a `margin`, the machine gives up that many times sooner.
  explicit Plant(int fault, int margin = 1)
      : fault_(fault), fuel_(fuel / margin), deepest_(deepest / margin) {}

  template <class Fault>
  bool operator()(Fault fault) const {
    return static_cast<int>(fault) == fault_;
  }
  void tick(std::uint64_t amount = 1) {
    if (amount >= fuel_) throw GaveUp();
    fuel_ -= amount;
  }

  /// Counts the depth of recursion while it lives.
  class Level {
   public:
    explicit Level(Plant& plant) : plant_(plant) {
      plant.tick();
      if (++plant.depth_ > plant.deepest_) throw GaveUp();
    }
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { --plant_.depth_; }

   private:
    Plant& plant_;
  };
  int depth() const { return depth_; }

 private:
  int fault_;
  std::uint64_t fuel_;
  int deepest_;
  int depth_ = 0;
};

/// One machine. Its faults are named in the order of its enumeration, from `none`.
struct MachineFamily {
  std::string name;
  Strategy strategy;
  std::vector<std::string> faults;
  Term (*run)(const Closure&, Plant&);

  int numberOf(const std::string& fault) const {
    const auto found = std::find(faults.begin(), faults.end(), fault);
    if (found == faults.end()) throw std::invalid_argument("no fault called " + fault);
    return static_cast<int>(found - faults.begin());
  }
};

MachineFamily krivineFamily();
MachineFamily cekFamily();
MachineFamily substitutionFamily();
MachineFamily nbeFamily();
MachineFamily uFamily();
MachineFamily upsilonFamily();
MachineFamily flatFamily();
MachineFamily bytecodeFamily();
MachineFamily registersFamily();
MachineFamily lazyFamily();
MachineFamily namelessFamily();
MachineFamily internedFamily();
MachineFamily namedFamily();
MachineFamily optimiserFamily();

const std::vector<MachineFamily>& allFamilies();

/// What a machine answers with one fault planted. Where it gives up it declines, unless `isEasy`
/// holds: then it has run into a loop, and that is an error.
Answer answerOf(const MachineFamily& family, int fault, const Closure& closure,
                const std::function<bool()>& isEasy);
/// Whether the right machine answers with a small part of its fuel.
bool isEasyFor(const MachineFamily& family, const Closure& closure);

}  // namespace closurecheck::faults
