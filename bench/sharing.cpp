// How soon each planted loss of sharing is found, with counts and without.

#include "faults/sharing.h"

#include <fmt/format.h>

namespace cc = closurecheck;

int main() {
  constexpr std::uint64_t seeds = 5;
  fmt::print("{:<34}{:>8}{:>14}{:>8}\n", "runs of 500 tests that find it", "counts", "latest case",
             "towers");
  for (const bool areRight : {true, false}) {
    for (const auto& machine : cc::faults::lazyNormalisers(areRight)) {
      int counted = 0;
      int timed = 0;
      std::uint64_t latest = 0;
      for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
        const cc::CheckOptions options{.tests = 500,
                                       .seed = seed,
                                       .certify = 0,
                                       .timeout = 0.25,
                                       .isolate = false,
                                       .shrinkTime = 0.001,
                                       .sharing = true,
                                       .onFailure = [](const cc::Report&) {}};
        const auto isCost = [](const cc::Report& report) {
          return report.counterexample && report.counterexample->kind == cc::FailureKind::Cost;
        };
        if (const cc::Report report = cc::agreesWithBeta(machine.run, options); isCost(report)) {
          ++counted;
          latest = std::max(latest, report.tests);
        }
        timed += isCost(cc::agreesWithBeta(withoutCount(machine), options)) ? 1 : 0;
      }
      fmt::print("{:<34}{:>6}/{}{:>14}{:>6}/{}\n", machine.name, counted, seeds, latest, timed,
                 seeds);
    }
  }
}
