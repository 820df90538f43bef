#pragma once

#include <algorithm>
#include <stdexcept>

#include "catalogue.h"

namespace closurecheck::faults {

/// A faulty machine may diverge. It then declines, so that only wrong answers count as findings.
struct GaveUp {};

/// The one fault planted in a run, and the run's fuel.
class Plant {
 public:
  explicit Plant(int fault) : fault_(fault) {}

  template <class Fault>
  bool operator()(Fault fault) const {
    return static_cast<int>(fault) == fault_;
  }
  void tick() {
    if (++ticks_ > 400'000) throw GaveUp();
  }

  /// Counts the depth of recursion while it lives.
  class Level {
   public:
    explicit Level(Plant& plant) : plant_(plant) {
      plant.tick();
      if (++plant.depth_ > 1500) throw GaveUp();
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
  int ticks_ = 0;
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

}  // namespace closurecheck::faults
