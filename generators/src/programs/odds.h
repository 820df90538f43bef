#pragma once

// How often a draft makes each choice. bench_program_faults shows what a change here does; look
// only at the half of the faults that it gives with `tune`.

#include <array>

#include "closurecheck/random.h"

namespace closurecheck::programs::detail {

/// The place of a weight, drawn in proportion. One of them must be positive.
template <class Weights>
std::size_t weighted(const Weights& weights, Random& random) {
  unsigned total = 0;
  for (const unsigned weight : weights) total += weight;
  std::size_t place = 0;
  for (auto left = random.below(total); left >= weights[place]; ++place) left -= weights[place];
  return place;
}

namespace odds {

inline constexpr double seldom = 0.1;
inline constexpr double sometimes = 0.25;
inline constexpr double half = 0.5;
inline constexpr double mostly = 0.75;
inline constexpr double nearlyAlways = 0.9;

/// Of functions with 0, 1, 2 and 3 parameters.
inline constexpr std::array<unsigned, 4> parameters{4, 4, 3, 1};
inline constexpr std::array<unsigned, 4> parametersBesideCounter{1, 3, 4, 1};
/// Of a number, a thunk, another function, a pair and a list.
inline constexpr std::array<unsigned, 5> values{12, 5, 2, 2, 1};

/// What makes a variable likelier to be picked. They add up.
inline constexpr unsigned anyVariable = 2;
inline constexpr unsigned unused = 8;
inline constexpr unsigned recent = 5;
inline constexpr unsigned toCapture = 3;
inline constexpr unsigned captured = 3;
inline constexpr unsigned assigned = 3;
/// So many of the latest variables are recent.
inline constexpr std::size_t recentVariables = 4;

inline constexpr std::size_t deepestScope = 16;

/// Constants are mostly distinct, so that a wrong variable shows, and turns are few.
inline constexpr std::int32_t largestConstant = 40;
inline constexpr std::int32_t mostTurns = 3;
/// A few constants are negative, or stand at the end of a field of so many bits.
inline constexpr double ofUnusualConstant = 0.03;
inline constexpr std::array<int, 6> bitsOfFields{7, 8, 15, 16, 19, 24};

/// In a program of helpers.
inline constexpr std::uint64_t mostLinks = 4;
inline constexpr std::uint64_t mostHurdles = 4;

}  // namespace odds
}  // namespace closurecheck::programs::detail
