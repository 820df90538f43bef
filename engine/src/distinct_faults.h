#pragma once

// Telling faults apart, for a check that goes on after the first. Nothing outside a machine shows
// which fault a failure has, and one fault can have many symptoms. So this goes by the *core* of a
// failure: what is left when its shrunk case is shrunk on, failing in any way.
//
// 1. Two cores are of one fault if they have the same traits. They are also if their symptoms are
//    the same, and they differ in few traits and share at least as many.
// 2. A failure is *suspected* of a known fault if it has all traits of that one's core, and a
//    symptom that the fault has had. A large case has many traits by chance, so suspects are shrunk
//    too, until that has been in vain a few times. From then on they are only counted.
// 3. So a rare fault is found behind a common one by its own symptom, or by a case that lacks a
//    trait of the common one.

#include "minimiser.h"

namespace closurecheck::detail {

class DistinctFaults {
 public:
  /// A machine that fails in more ways than this has little left to learn from.
  static constexpr std::size_t most = 30;

  /// Whether a failure is only to be counted. Any thread may ask, between `add`s.
  bool isKnown(const Trial& failed) const;
  void add(Witness shrunk, const Witness& core);

  /// The smallest case of each, in the order in which they were found.
  std::vector<Witness> witnesses() const;
  std::size_t count() const { return faults_.size(); }

 private:
  struct Core {
    std::string symptom;
    Traits traits;
    /// One that could not be shrunk to the end has traits that mean nothing.
    bool isRough;

    bool isLike(const Core& other) const;
  };
  struct Known {
    Witness witness;
    std::vector<Core> cores;
    std::set<std::string> symptoms;
    int timesInVain = 0;
  };

  std::vector<Known> faults_;
};

}  // namespace closurecheck::detail
