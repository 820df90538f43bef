#pragma once

// The cases of slots, within bounds.

#include "closurecheck/detail/engine/case_kind.h"

namespace closurecheck::detail {

struct Drawn {
  /// Inconclusive if the case could not be made small enough.
  Trial trial;
  unsigned halvings = 0;
};

/// Halves the case of a slot until it is within the bounds.
inline Drawn drawWithin(const CaseKind& kind, std::uint64_t slot, const Extent& bounds) {
  constexpr auto outOfBounds = Inconclusive::Cause::OutOfBounds;
  Drawn drawn{kind.expect(kind.draw(slot, 0))};
  Trial& trial = drawn.trial;
  while (trial.expected ? !trial.isWithin(bounds) : trial.isInconclusiveFor(outOfBounds)) {
    CasePtr smaller = kind.draw(slot, ++drawn.halvings);
    if (!smaller) {
      trial = {.kind = &kind, .asked = trial.asked, .outcome = Inconclusive{outOfBounds}};
      break;
    }
    trial = kind.expect(std::move(smaller));
  }
  return drawn;
}

struct MedianCase {
  std::uint64_t size = 0;
  Extent extent;
};

/// Of the first cases of a run within these bounds, in size and in each dimension apart.
inline MedianCase medianCase(const CaseKind& kind, const Extent& bounds) {
  constexpr std::uint64_t sampledSlots = 200;
  std::vector<MedianCase> cases;
  for (std::uint64_t slot = 0; slot < sampledSlots; ++slot) {
    const Trial trial = drawWithin(kind, slot, bounds).trial;
    if (trial.expected) cases.push_back({trial.asked->size, trial.extent()});
    if (trial.isInconclusiveFor(Inconclusive::Cause::OutOfBounds)) cases.emplace_back();
  }
  MedianCase median;
  if (cases.empty()) return median;
  const auto medianBy = [&](const auto& measure) {
    const auto middle = cases.begin() + std::ssize(cases) / 2;
    std::nth_element(cases.begin(), middle, cases.end(),
                     [&](const auto& a, const auto& b) { return measure(a) < measure(b); });
    return measure(*middle);
  };
  median.size = medianBy([](const MedianCase& one) { return one.size; });
  for (const Dimension dimension : allDimensions)
    median.extent[dimension] =
        medianBy([&](const MedianCase& one) { return one.extent[dimension]; });
  return median;
}

}  // namespace closurecheck::detail
