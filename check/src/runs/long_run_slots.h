#pragma once

// A collector runs only once a case has made much garbage, so each kind of case has a few long
// runs. One costs about as much as a thousand other cases.

#include <cstdint>
#include <optional>

#include "closurecheck/detail/engine/settings.h"

namespace closurecheck::detail {

/// The least steps of a long run.
inline constexpr std::uint64_t stepsOfLongRun = 100'000;

inline constexpr std::uint64_t firstSlotOfLongRun = 250;
/// So many of them lie within the thousand cases of a default run.
inline constexpr std::uint64_t earlyLongRuns = 3;

/// The number of the long run that takes this slot, if one does. One that has been halved too often
/// gives way to an ordinary case.
inline std::optional<std::uint64_t> longRunAt(std::uint64_t slot, unsigned halvings) {
  constexpr unsigned mostHalvings = 3;
  constexpr std::uint64_t earlyGap = 300;
  constexpr std::uint64_t laterGap = 33'000;
  if (slot < firstSlotOfLongRun || halvings > mostHalvings) return std::nullopt;
  const std::uint64_t past = slot - firstSlotOfLongRun;
  if (past % earlyGap == 0 && past / earlyGap < earlyLongRuns) return past / earlyGap;
  if (past % laterGap == 0) return earlyLongRuns - 1 + past / laterGap;
  return std::nullopt;
}

/// Whether a run with these settings is meant to get that far.
inline bool allowsLongRuns(const Settings& settings) {
  const Schedule& schedule = settings.schedule;
  return schedule.tests > firstSlotOfLongRun && schedule.shards == 1 &&
         settings.statedBounds[Dimension::Steps] > stepsOfLongRun;
}

/// It gets more time than a probe of as many steps. So if it times out, that probe does too, and
/// shows that the machine is only slow.
inline constexpr double patienceForLongRun = 2;

}  // namespace closurecheck::detail
