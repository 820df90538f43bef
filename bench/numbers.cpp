// How often a default run finds a planted fault if the machine answers with terms, and if it shows
// only numbers.
//
//   bench_numbers [SEEDS]       the figures for both halves
//   bench_numbers SEEDS tune    the tuned half alone, with each fault that numbers find late

#include "faults/numbers.h"

#include <fmt/format.h>

namespace closurecheck::bench {
namespace {

/// The cases of a run up to its failure; nothing if it has none.
template <class Function>
std::optional<std::uint64_t> casesToFind(const Function& machine, Strategy strategy,
                                         std::uint64_t seed) {
  struct Found {
    std::uint64_t tests;
  };
  try {
    static_cast<void>(agreesWithBeta(
        machine, {.strategy = strategy,
                  .seed = seed,
                  .isolate = false,
                  .limits = OnLimit::Fail,
                  .onFailure = [](const Report& report) { throw Found{report.tests}; }}));
  } catch (const Found& found) {
    return found.tests;
  }
  return std::nullopt;
}

struct Finds {
  static constexpr std::uint64_t fewCases = 100;

  void note(std::optional<std::uint64_t> cases) {
    ++runs;
    found += cases ? 1 : 0;
    foundSoon += cases && *cases <= fewCases ? 1 : 0;
  }
  std::string text() const {
    return fmt::format("{:>9.1f}% {:>7.1f}%", 100 * foundSoon / runs, 100 * found / runs);
  }

  double runs = 0;
  double found = 0;
  double foundSoon = 0;
};

void measureGroup(bool isTuned, bool isOfEvaluation, std::uint64_t seeds, bool namesLate) {
  std::size_t count = 0;
  Finds withTerms;
  Finds withNumbers;
  for (const faults::Machine& machine : faults::catalogue()) {
    if (faults::isTunedOn(machine) != isTuned || faults::isOfEvaluation(machine) != isOfEvaluation)
      continue;
    ++count;
    std::string late;
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
      withTerms.note(casesToFind(machine.run, machine.strategy, seed));
      // The check is not told the strategy.
      const auto cases = casesToFind(faults::withNumbers(machine), Strategy::Normal, seed);
      withNumbers.note(cases);
      if (!cases || *cases > Finds::fewCases) late += cases ? fmt::format(" {}", *cases) : " never";
    }
    if (namesLate && !late.empty()) fmt::print("  {}:{}\n", machine.name, late);
  }
  fmt::print("{:<8} {:>3} {:<14} {} {}\n", isTuned ? "tuned" : "untuned", count,
             isOfEvaluation ? "of evaluation" : "others", withTerms.text(), withNumbers.text());
}

}  // namespace
}  // namespace closurecheck::bench

int main(int count, char** words) {
  const std::uint64_t seeds = count > 1 ? std::stoul(words[1]) : 5;
  const bool isTuning = count > 2;
  fmt::print(
      "Runs that find it, of {:>2}, by terms: in 100 in 1,000, by numbers: in 100 in 1,000\n",
      seeds);
  if (isTuning) closurecheck::bench::measureGroup(true, true, seeds, true);
  for (int group = 0; !isTuning && group < 4; ++group)
    closurecheck::bench::measureGroup(group % 2 == 1, group < 2, seeds, false);
}
