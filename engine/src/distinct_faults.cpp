#include "distinct_faults.h"

namespace closurecheck::detail {
namespace {

constexpr int mostTimesInVain = 2;
constexpr std::size_t mostOtherTraits = 2;

bool hasAll(const Traits& many, const Traits& few) {
  return std::includes(many.begin(), many.end(), few.begin(), few.end());
}

/// All wrong answers have one symptom, since a wrong value shows in many ways as it spreads.
std::string symptomOf(const Trial& failed) {
  return failed.failedAs(FailureKind::Wrong) ? "" : failed.symptom();
}

auto rankOf(const Witness& witness) {
  return std::pair(witness.repeats, witness.trial.asked->size);
}

}  // namespace

bool DistinctFaults::Core::isLike(const Core& other) const {
  const bool isOfSymptom = symptom == other.symptom;
  if (isRough && other.isRough) return isOfSymptom;
  if (isRough || other.isRough) return isRough ? hasAll(traits, other.traits) : other.isLike(*this);
  const auto shared = static_cast<std::size_t>(
      std::count_if(traits.begin(), traits.end(),
                    [&](const std::string& one) { return other.traits.contains(one); }));
  const std::size_t differing = traits.size() + other.traits.size() - 2 * shared;
  return differing <= (isOfSymptom ? std::min(mostOtherTraits, shared) : 0);
}

bool DistinctFaults::isKnown(const Trial& failed) const {
  const std::string symptom = symptomOf(failed);
  const Traits traits = failed.kind->traitsOf(failed);
  return std::any_of(faults_.begin(), faults_.end(), [&](const Known& known) {
    return known.timesInVain >= mostTimesInVain && known.symptoms.contains(symptom) &&
           std::any_of(known.cores.begin(), known.cores.end(), [&](const Core& core) {
             return core.isRough || hasAll(traits, core.traits);
           });
  });
}

void DistinctFaults::add(Witness shrunk, const Witness& core) {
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

std::vector<Witness> DistinctFaults::witnesses() const {
  std::vector<Witness> all;
  all.reserve(faults_.size());
  for (const Known& known : faults_) all.push_back(known.witness);
  return all;
}

}  // namespace closurecheck::detail
