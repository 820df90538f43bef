#include "distinct_faults.h"

namespace closurecheck::detail {
namespace {

constexpr int mostTimesInVain = 3;
constexpr std::size_t mostOtherTraits = 2;

bool hasAll(const Traits& many, const Traits& few) {
  return std::includes(many.begin(), many.end(), few.begin(), few.end());
}

bool isVariant(const Traits& many, const Traits& few) {
  return hasAll(many, few) && many.size() <= few.size() + mostOtherTraits;
}

}  // namespace

bool DistinctFaults::isKnown(const Trial& failed) const {
  if (faults_.empty()) return false;
  const std::string symptom = symptomOf(failed);
  const Traits traits = failed.kind->traitsOf(failed);
  return std::any_of(faults_.begin(), faults_.end(), [&](const Known& known) {
    return known.timesInVain >= mostTimesInVain && known.symptom == symptom &&
           (known.witness.repeats != Repeats::Alone || hasAll(traits, known.traits));
  });
}

void DistinctFaults::add(Witness shrunk) {
  Known found{std::move(shrunk)};
  const auto same = std::find_if(faults_.begin(), faults_.end(), [&](const Known& known) {
    // What does not fail alone was not shrunk, so its traits say nothing.
    const bool areShrunk =
        known.witness.repeats == Repeats::Alone && found.witness.repeats == Repeats::Alone;
    return known.symptom == found.symptom && (!areShrunk || isVariant(found.traits, known.traits) ||
                                              isVariant(known.traits, found.traits));
  });
  if (same == faults_.end()) return faults_.push_back(std::move(found));
  found.timesInVain = ++same->timesInVain;
  const auto rankOf = [](const Known& one) {
    return std::tuple(one.witness.repeats, one.traits.size(), one.witness.trial.asked->size);
  };
  if (rankOf(found) < rankOf(*same)) *same = std::move(found);
}

std::vector<Witness> DistinctFaults::witnesses() const {
  std::vector<Witness> all;
  all.reserve(faults_.size());
  for (const Known& known : faults_) all.push_back(known.witness);
  return all;
}

}  // namespace closurecheck::detail
