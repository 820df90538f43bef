#pragma once

// A hunt runs one source of cases on one machine until it fails. A mutant may crash or hang, so
// each hunt has a process of its own.

#include <array>

#include "faults/catalogue.h"

namespace closurecheck::bench {

enum class Source { DefaultMix, Uniform, Combinators, Fuzzer };

inline constexpr std::array sourceNames{"default mix", "uniform", "combinators", "libFuzzer"};

/// libFuzzer comes with Clang.
std::vector<Source> availableSources();

struct Hunt {
  const faults::Machine* machine;
  Source source;
  std::uint64_t seed;
  /// It gives up once it is past both.
  std::uint64_t mostCases;
  double mostSeconds;
};

struct Catch {
  bool isFound = false;
  /// Conclusive cases, with the one that failed.
  std::uint64_t cases = 0;
  double seconds = 0;
};

/// Runs one hunt on each core at a time.
std::vector<Catch> runHunts(const std::vector<Hunt>& hunts);

}  // namespace closurecheck::bench
