#include "probe.h"

#include "bisect.h"

namespace closurecheck::detail {

const std::optional<Extent>& Probe::extentAt(Size mark) {
  const auto [known, isNew] = extents.try_emplace(mark);
  if (!isNew) return known->second;
  const Trial trial = askOracle(caseAt(mark, plan->wire), *plan);
  if (trial.expected && plan->supply.domain.contains(trial.asked.closure))
    known->second = extentOf(trial, *plan);
  return known->second;
}

Size Probe::highestWithin(const Extent& bounds) {
  constexpr Size highestMark = 1 << 21;
  // Among the highest marks each try is dear, and a near one will do.
  constexpr Size exactUpTo = 1 << 17;
  constexpr Size coarseness = 16;
  const auto fits = [&](Size mark) { return extentAt(mark) && extentAt(mark)->isWithin(bounds); };
  const Size low = lastThatHolds(0, exactUpTo + 1, fits);
  return low < exactUpTo ? low : lastThatHolds(low, highestMark + 1, fits, coarseness);
}

Size Probe::markReaching(std::uint64_t reach, const Extent& bounds) {
  if (reach == 0) return 0;
  const Size below = highestWithin(bounds.with(dimension, std::min(bounds[dimension], reach - 1)));
  return extentAt(below + 1) && extentAt(below + 1)->isWithin(bounds) ? below + 1 : below;
}

}  // namespace closurecheck::detail
