#pragma once

// A hunt is a check that keeps going under a clock, for as many faults as there is time for. These
// numbers say how it spends that time, as "Several faults" in docs/verdicts.md does for users.

#include <cstddef>
#include <cstdint>

namespace closurecheck::detail::hunt {

// Which programs come first

/// A tool may have more faults than there is time for, and those of everyday code matter most.
inline constexpr std::uint64_t everydaySlots = 200;
/// There may be time for only a few hundred programs.
inline constexpr std::uint64_t showcasesOfIdiom = 1;
/// To learn the limits that wide programs meet can take all the time.
inline constexpr std::uint64_t firstWideSlot = 2'000;

// Steering

/// One idiom can have so many faults that they would use up the time. So each fault that needs a
/// rare idiom takes it out of so many slots, and later leaves it in only one of so many.
inline constexpr std::uint64_t slotsWithoutIdiom = 5'000;
inline constexpr std::uint64_t slotsForOneWithIdiom = 4;
/// A fault may need as little as an assignment, and to steer round it hides all others that do. A
/// wrong answer costs no start, so from here on half of the cases are not steered round those.
inline constexpr std::uint64_t firstSlotOfLessSteering = 2'000;

// Shrinking for a tool

/// Failures are gathered until there are so many, or for as long as so many starts take.
inline constexpr std::size_t failuresInRipePool = 20;
inline constexpr double startsOfWaitInPool = 20;

/// Once a descent has taken as long as so many starts, and only so many rare idioms are left to
/// blame, the hunt can steer round those. The rest of the descent then waits for the end.
inline constexpr double startsInTurn = 25;
inline constexpr std::size_t mostIdiomsBlamed = 2;
/// For a hang, each start of which ends in a wait.
inline constexpr double waitsInTurn = 4;

}  // namespace closurecheck::detail::hunt
