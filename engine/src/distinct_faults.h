#pragma once

// Telling faults apart, for a check that goes on after the first. Nothing outside a machine shows
// which fault a failure has, so this goes by what a shrunk case still needs: its symptom and its
// traits.
//
// 1. Two shrunk failures are one fault if their symptoms are the same, and one has all traits of
//    the other and few more. The smaller case stands for it.
// 2. A new failure is *suspected* of a known fault if it has that one's symptom and all its traits.
//    A large case has many traits by chance, so suspects are shrunk too, until that has been in
//    vain a few times. From then on they are only counted.
// 3. So a rare fault is found behind a common one by a case that lacks a trait of the common one.

#include "minimiser.h"

namespace closurecheck::detail {

class DistinctFaults {
 public:
  /// A machine that fails in more ways than this has little left to learn from.
  static constexpr std::size_t most = 30;

  /// Whether a failure is only to be counted. Any thread may ask, between `add`s.
  bool isKnown(const Trial& failed) const;
  void add(Witness shrunk);

  /// In the order in which they were found.
  std::vector<Witness> witnesses() const;
  std::size_t count() const { return faults_.size(); }

 private:
  /// One wrong value shows in many ways, as it goes on through a case.
  static std::string symptomOf(const Trial& failed) {
    return failed.failedAs(FailureKind::Wrong) ? "" : failed.symptom();
  }

  struct Known {
    Witness witness;
    std::string symptom = symptomOf(witness.trial);
    Traits traits = witness.trial.kind->traitsOf(witness.trial);
    int timesInVain = 0;
  };

  std::vector<Known> faults_;
};

}  // namespace closurecheck::detail
