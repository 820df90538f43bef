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

inline constexpr int mostTimesInVain = 2;
inline constexpr std::size_t mostOtherTraits = 2;

inline bool hasAll(const Traits& many, const Traits& few) {
  return std::includes(many.begin(), many.end(), few.begin(), few.end());
}

/// All wrong answers have one symptom, since a wrong value shows in many ways as it spreads.
inline std::string symptomOf(const Trial& failed) {
  return failed.failedAs(FailureKind::Wrong) ? "" : failed.symptom();
}

inline auto rankOf(const Witness& witness) {
  return std::pair(witness.repeats, witness.trial.asked->size);
}

class DistinctFaults {
 public:
  /// A machine that fails in more ways than this has little left to learn from.
  static constexpr std::size_t most = 30;

  /// Whether a failure is only to be counted. Any thread may ask, between `add`s.
  bool isKnown(const Trial& failed) const {
    const std::string symptom = symptomOf(failed);
    const Traits traits = failed.kind->traitsOf(failed);
    return std::any_of(faults_.begin(), faults_.end(), [&](const Known& known) {
      return known.timesInVain >= mostTimesInVain && known.symptoms.contains(symptom) &&
             std::any_of(known.cores.begin(), known.cores.end(), [&](const Core& core) {
               return core.isRough || hasAll(traits, core.traits);
             });
    });
  }

  void add(Witness shrunk, const Witness& core) {
    const Core found{symptomOf(core.trial), core.trial.kind->traitsOf(core.trial),
                     core.isCutShort || core.repeats != Repeats::Alone};
    const std::string symptom = symptomOf(shrunk.trial);
    const auto same = std::find_if(faults_.begin(), faults_.end(), [&](const Known& known) {
      return std::any_of(known.cores.begin(), known.cores.end(),
                         [&](const Core& other) { return found.isLike(other); });
    });
    if (same == faults_.end()) return faults_.push_back({std::move(shrunk), {found}, {symptom}});
    ++same->timesInVain;
    same->symptoms.insert(symptom);
    if (!found.isRough) same->cores.push_back(found);
    if (rankOf(shrunk) < rankOf(same->witness)) same->witness = std::move(shrunk);
  }

  /// The smallest case of each, in the order in which they were found.
  std::vector<Witness> witnesses() const {
    std::vector<Witness> all;
    all.reserve(faults_.size());
    for (const Known& known : faults_) all.push_back(known.witness);
    return all;
  }

  std::size_t count() const { return faults_.size(); }

 private:
  struct Core {
    std::string symptom;
    Traits traits;
    /// One that could not be shrunk to the end has traits that mean nothing.
    bool isRough;

    bool isLike(const Core& other) const {
      const bool isOfSymptom = symptom == other.symptom;
      if (isRough && other.isRough) return isOfSymptom;
      if (isRough || other.isRough)
        return isRough ? hasAll(traits, other.traits) : other.isLike(*this);
      const auto shared = static_cast<std::size_t>(
          std::count_if(traits.begin(), traits.end(),
                        [&](const std::string& one) { return other.traits.contains(one); }));
      const std::size_t differing = traits.size() + other.traits.size() - 2 * shared;
      return differing <= (isOfSymptom ? std::min(mostOtherTraits, shared) : 0);
    }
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
