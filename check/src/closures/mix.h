#pragma once

// Which kind of case each slot of a run holds, and every number of the mix.

#include <algorithm>
#include <array>

#include "closurecheck/detail/live_drafts.h"
#include "closurecheck/detail/shapes.h"

namespace closurecheck::detail::mixture {

enum class Turn {
  Small,    ///< the next closure in order of size
  Uniform,  ///< has no favourite shapes, so it meets what the other generators never write
  Live,
  Wide,
};

/// Most runs find a fault early or never, and slow machines get no further. So the live cases of
/// the opening are chosen for what they do, and its wide cases go through every kind.
inline constexpr std::uint64_t openingSlots = 100;

/// The smallest closure comes first, so that a fault in the protocol shows plainly.
inline constexpr std::array opening{Turn::Small,   Turn::Live, Turn::Live, Turn::Live, Turn::Wide,
                                    Turn::Live,    Turn::Live, Turn::Live, Turn::Live, Turn::Wide,
                                    Turn::Uniform, Turn::Live, Turn::Live, Turn::Live, Turn::Wide,
                                    Turn::Live,    Turn::Live, Turn::Live, Turn::Live, Turn::Wide};

/// Its length is a prime, so that each job and shard gets every kind.
inline constexpr std::array later{Turn::Small, Turn::Live,    Turn::Live,  Turn::Live,
                                  Turn::Live,  Turn::Uniform, Turn::Small, Turn::Live,
                                  Turn::Wide,  Turn::Live,    Turn::Live};

/// These places in each round of `later` go to the edges, which are so used up within the
/// thousand cases of a default run.
inline constexpr std::array<std::size_t, 3> placesOfEdges{3, 6, 9};
static_assert(later[placesOfEdges[0]] == Turn::Live && later[placesOfEdges[1]] == Turn::Small &&
              later[placesOfEdges[2]] == Turn::Live);

/// How many slots before `slot` hold this kind, in a run that repeats `turns`.
template <class Turns>
constexpr std::uint64_t turnsBefore(std::uint64_t slot, const Turns& turns, Turn kind) {
  return slot / turns.size() * std::count(turns.begin(), turns.end(), kind) +
         std::count(turns.begin(), turns.begin() + slot % turns.size(), kind);
}

// The shapes come after the other kinds, twice. At first they are narrow, for machines that decline
// large cases and because they are quick to shrink. Last they are as wide as the run goes.
inline constexpr std::size_t depthOfFirstWide = 64;
static_assert(turnsBefore(openingSlots, opening, Turn::Wide) == wideKinds + wideShapes.size());

/// A larger case finds more, and up to about this size more for each second too. But the last size
/// is nearly as good by the clock and easier to shrink, so runs that go on for long end with it.
inline constexpr Size sizeOfChosen = 160;
inline constexpr Size sizeOfEarly = 120;
inline constexpr std::uint64_t earlySlots = 5000;
inline constexpr Size sizeOfLate = 80;

/// Wide cases cost many times what others do and vary less, so past this slot they thin out, down
/// to the given share of their turns.
inline constexpr double lastSlotOfAllWide = 1000;
inline constexpr double leastWideShare = 0.05;

/// Of the cases for a machine that makes up names, those that have these names.
inline constexpr double madeUpShare = 0.3;

/// RapidCheck's own largest size.
inline constexpr Size largestUniform = 100;
/// Larger closures hardly ever hold only values, so there a closed term stands in.
inline constexpr Size largestUniformOfValues = 16;
/// A limit on indices is a power of two far below the default, so they fall faster than sizes.
inline constexpr unsigned indexBitsOfHalving = 5;

/// Past 4,096 by enough positions that a fault from there on cannot miss them all by chance.
inline constexpr Size farWidth = 4128;
/// Widths vary by this much, which gives each seed other markers at the far end.
inline constexpr Size spreadOfFarWidth = 16;

}  // namespace closurecheck::detail::mixture
