#include "exercise.h"

namespace closurecheck::detail {

Features Exercise::featuresOf(const Trial& trial) const {
  // More than any draft is allowed, so that only wide cases are cut short.
  constexpr std::uint64_t work = 5000;
  if (undone_.none() || !trial.is<Agreed>()) return {};
  return behaviourOf(trial.asked.closure, strategy_, work).features;
}

std::vector<std::string> Exercise::undone() const {
  std::vector<std::string> names;
  for (std::size_t feature = 0; feature < featureCount; ++feature) {
    if (undone_[feature]) names.emplace_back(name(static_cast<Feature>(feature)));
  }
  return names;
}

}  // namespace closurecheck::detail
