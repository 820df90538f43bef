#pragma once

#include "closurecheck/laws.h"
#include "closurecheck/print.h"

namespace closurecheck::detail {

/// The oracle's limits in a law.
inline constexpr Limits lawLimits{.fuel = 300, .size = 5'000, .work = 20'000};

/// Mostly live closures, and some uniform ones.
inline rc::Gen<Closure> closuresForLaws() {
  return rc::gen::weightedOneOf<Closure>(
      {{3, gen::liveClosure({.wideShare = 0.05, .maxDepth = 64, .maxIndex = 64})},
       {1, gen::closure()}});
}

inline Finding broken(std::string problem) { return {Verdict::Failed, 0, std::move(problem)}; }

inline Finding compared(const Term& expected, const Term& actual, std::uint64_t betaSteps) {
  if (actual == expected) return {Verdict::Passed, betaSteps};
  return broken("expected " + abbreviate(expected, 500) + ", found " + abbreviate(actual, 500));
}

}  // namespace closurecheck::detail
