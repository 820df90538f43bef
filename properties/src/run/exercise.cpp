#include "exercise.h"

namespace closurecheck::detail {

Deeds Exercise::deedsOf(const Trial& trial) const {
  // More than any draft is allowed, so that only wide cases are cut short.
  constexpr std::uint64_t work = 5000;
  if (undone_.none() || !trial.is<Agreed>()) return {};
  return behaviourOf(trial.asked.closure, strategy_, work).deeds;
}

std::vector<std::string> Exercise::undone() const {
  std::vector<std::string> names;
  for (std::size_t deed = 0; deed < deedCount; ++deed) {
    if (undone_[deed]) names.emplace_back(name(static_cast<Deed>(deed)));
  }
  return names;
}

}  // namespace closurecheck::detail
