#include "marks.h"

#include "oracle/measure.h"

namespace closurecheck::detail {

Extent extentOf(const Trial& trial, const Plan& plan) {
  return extentOf(trial.asked, trial.expected.value(), plan);
}

bool isWithin(const Trial& trial, const Extent& bounds, const Plan& plan) {
  return trial.expected && (bounds == noBounds || extentOf(trial, plan).isWithin(bounds));
}

Size highestMarkWithin(const Ruler& ruler, const Extent& bounds, const Plan& plan) {
  const auto fits = [&](Size mark) {
    Case asked = ruler.caseAt(mark, plan.wire);
    return plan.supply.domain.contains(asked.closure) &&
           isWithin(askOracle(std::move(asked), plan), bounds, plan);
  };
  Size low = 0;
  Size high = 1;
  while (high <= highestMark && fits(high)) low = std::exchange(high, 2 * high);
  // Among the highest marks each try is dear, and a near one will do.
  constexpr Size exactUpTo = 1 << 17;
  constexpr Size coarseness = 16;
  while (high <= highestMark && high - low > (low < exactUpTo ? 1 : low / coarseness)) {
    const Size middle = low + (high - low) / 2;
    (fits(middle) ? low : high) = middle;
  }
  return low;
}

}  // namespace closurecheck::detail
