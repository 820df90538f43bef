#pragma once

#include <map>

#include "closurecheck/detail/bisect.h"
#include "closurecheck/detail/engine/case_kind.h"
#include "closurecheck/detail/engine/settings.h"

namespace closurecheck::detail {

/// A probe's shape, and what is known of it so far.
struct Probe : ProbeShape {
  const CaseKind* kind;
  const Hooks* hooks;
  /// Whether a stated bound holds the machine to its dimension.
  bool isDemanded;
  std::map<std::uint64_t, std::optional<Extent>> extents = {};
  /// The trouble that it met, by mark and by whether that is only the time-out of a brief wait.
  std::map<std::pair<std::uint64_t, bool>, std::optional<Trial>> tried = {};

  Trial trialAt(std::uint64_t mark) const {
    hooks->stopIfCancelled();
    return kind->expect(caseAt(mark));
  }
  /// Nothing for a mark that is outside the class, or too much for the oracle.
  const std::optional<Extent>& extentAt(std::uint64_t mark) {
    const auto [known, isNew] = extents.try_emplace(mark);
    if (!isNew) return known->second;
    if (const Trial trial = trialAt(mark); trial.expected) known->second = trial.extent();
    return known->second;
  }

  /// Where a probe that grows evenly would reach a size; 0 unless that is far. The oracle is slow
  /// on long runs, of which a bisection takes many.
  std::uint64_t extrapolatedMark(std::uint64_t size) {
    constexpr std::uint64_t span = 16;
    constexpr std::uint64_t farFrom = 10'000;
    if (size < farFrom || size == unbounded || !extentAt(span) || !extentAt(2 * span)) return 0;
    const std::uint64_t near = (*extentAt(span))[dimension];
    const std::uint64_t growth = saturatingSubtract((*extentAt(2 * span))[dimension], near);
    return growth < span ? 0 : span + saturatingSubtract(size, near) / (growth / span);
  }

  /// The highest mark whose extent stays within `bounds`; 0 if none does.
  std::uint64_t highestWithin(const Extent& bounds) {
    constexpr std::uint64_t highestMark = 1 << 21;
    // Among the highest marks each try is dear, and a near one will do.
    constexpr std::uint64_t exactUpTo = 1 << 17;
    constexpr std::uint64_t coarseness = 16;
    const auto fits = [&](std::uint64_t mark) {
      return extentAt(mark) && extentAt(mark)->isWithin(bounds);
    };
    if (const std::uint64_t guess = extrapolatedMark(bounds[dimension]);
        guess > 0 && guess < exactUpTo && fits(guess) && !fits(guess + 1))
      return guess;
    const std::uint64_t low = lastThatHolds(0, exactUpTo + 1, fits);
    return low < exactUpTo ? low : lastThatHolds(low, highestMark + 1, fits, coarseness);
  }

  /// The lowest mark that is as large as `reach`, or else the highest within `bounds`.
  std::uint64_t markReaching(std::uint64_t reach, const Extent& bounds) {
    if (reach == 0) return 0;
    const std::uint64_t below =
        highestWithin(bounds.with(dimension, std::min(bounds[dimension], reach - 1)));
    return extentAt(below + 1) && extentAt(below + 1)->isWithin(bounds) ? below + 1 : below;
  }
};

inline std::vector<Probe> probesOf(const CaseKind& kind, const Settings& settings) {
  ProbeSpec spec = kind.probes();
  const auto isStated = [&](Dimension dimension) {
    return settings.statedBounds[dimension] != unbounded;
  };
  std::vector<Probe> probes;
  for (ProbeShape& shape : spec.shapes) {
    const bool isDemanded =
        isStated(shape.dimension) ||
        (spec.depthBoundsWidth && isKindOfDepth(shape.dimension) && isStated(Dimension::Depth));
    probes.push_back({std::move(shape), &kind, &settings.hooks, isDemanded});
  }
  return probes;
}

}  // namespace closurecheck::detail
