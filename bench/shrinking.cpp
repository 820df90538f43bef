// How soon each generator finds each planted fault, and how small the shrinker makes it.
//
//   bench_faults [SEEDS]

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "closurecheck/closurecheck.h"
#include "combinators.h"
#include "faults/catalogue.h"

namespace closurecheck::bench {
namespace {

constexpr std::uint64_t mostTests = 2000;
constexpr std::array sources{"default mix", "live", "uniform", "combinators"};

struct Outcome {
  std::uint64_t tests = mostTests + 1;
  Size size = 0;
};

Outcome withEngine(const faults::Machine& machine, Generator generator, std::uint64_t seed) {
  const Report report = agreesWithBeta(machine.run, {.strategy = machine.strategy,
                                                     .tests = mostTests,
                                                     .seed = seed,
                                                     .generator = generator,
                                                     .certify = 0,
                                                     .onFailure = [](const Report&) {}});
  return report.counterexample ? Outcome{report.tests, report.counterexample->closure.size()}
                               : Outcome();
}

/// Whether the machine fails; nothing if the case is inconclusive.
std::optional<bool> fails(const faults::Machine& machine, const Closure& closure) {
  const Reduction expected = reduce(closure, machine.strategy, {1000, 5000, 50'000});
  if (!expected.finished()) return std::nullopt;
  try {
    const Answer answer = machine.run(closure);
    return answer ? std::optional(std::get<Term>(*answer) != expected.term) : std::nullopt;
  } catch (const std::exception&) {
    return true;
  }
}

Domain domainOf(const faults::Machine& machine) {
  return machine.strategy == Strategy::CallByValue ? Domain{Scope::closed(), Entries::Values}
                                                   : Domain();
}

Outcome withCombinators(const faults::Machine& machine, std::uint64_t seed) {
  const Domain domain = domainOf(machine);
  const auto generator = combinatorClosure(domain.scope == Scope::closed());
  const auto verdictOn = [&](const Closure& closure) {
    return domain.contains(closure) ? fails(machine, closure) : std::nullopt;
  };
  rc::Random random(seed);
  for (std::uint64_t tests = 0, draws = 0; tests < mostTests; ++draws) {
    auto drawn = generator(random.split(), static_cast<int>(draws % 100));
    const std::optional<bool> failed = verdictOn(drawn.value());
    tests += failed ? 1 : 0;
    if (failed != true) continue;
    const auto smallest = rc::shrinkable::findLocalMin(
        drawn, [&](const Closure& closure) { return verdictOn(closure) == true; });
    return {tests, smallest.first.size()};
  }
  return {};
}

/// The size of the smallest failing closure, or 0 if the first 600,000 pass.
Size trueMinimum(const faults::Machine& machine) {
  const Domain domain = domainOf(machine);
  Enumerator members(domain.family(), 1, 20);
  for (int tried = 0; tried < 600'000; ++tried) {
    const Closure closure = toClosure(*members.next());
    if (domain.contains(closure) && fails(machine, closure) == true) return closure.size();
  }
  return 0;
}

struct Totals {
  double runs = 0;
  double within100 = 0;
  double within2000 = 0;
  double shrunk = 0;
  double atMinimum = 0;
  double ratios = 0;

  void add(const Outcome& outcome, Size minimum) {
    ++runs;
    within100 += outcome.tests <= 100 ? 1 : 0;
    within2000 += outcome.tests <= mostTests ? 1 : 0;
    if (minimum == 0 || outcome.size == 0) return;
    ++shrunk;
    atMinimum += outcome.size == minimum ? 1 : 0;
    ratios += static_cast<double>(outcome.size) / static_cast<double>(minimum);
  }
};

std::string cellOf(std::vector<Outcome> outcomes) {
  std::sort(outcomes.begin(), outcomes.end(),
            [](const Outcome& a, const Outcome& b) { return a.tests < b.tests; });
  const auto shown = [](std::uint64_t tests) {
    return tests > mostTests ? std::string("-") : std::to_string(tests);
  };
  const std::string tests =
      shown(outcomes[outcomes.size() / 2].tests) + "/" + shown(outcomes.back().tests);
  double sizes = 0;
  double found = 0;
  for (const Outcome& outcome : outcomes) {
    sizes += static_cast<double>(outcome.size);
    found += outcome.size > 0 ? 1 : 0;
  }
  return fmt::format("{:>11} {:>6}", tests, found > 0 ? fmt::format("{:.1f}", sizes / found) : "-");
}

void checkCatalogue(std::uint64_t seeds) {
  fmt::print(
      "Each cell: median/worst tests to failure, and mean shrunk size. Seeds: {}.\n{:<42} min",
      seeds, "fault");
  for (const char* source : sources) fmt::print("{:>19}", source);
  std::array<Totals, sources.size()> totals;
  for (const faults::Machine& machine : faults::catalogue()) {
    const Size minimum = trueMinimum(machine);
    fmt::print("\n{:<42} {:>3}", machine.name, minimum == 0 ? "?" : std::to_string(minimum));
    for (std::size_t source = 0; source < sources.size(); ++source) {
      constexpr std::array generators{Generator::All, Generator::Live, Generator::Uniform};
      std::vector<Outcome> outcomes;
      for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
        outcomes.push_back(source < generators.size()
                               ? withEngine(machine, generators.at(source), seed)
                               : withCombinators(machine, seed));
        totals.at(source).add(outcomes.back(), minimum);
      }
      fmt::print(" {}", cellOf(outcomes));
      std::fflush(stdout);
    }
  }
  fmt::print("\n\n{} faults   found in 100  in 2000  shrunk to the minimum  size/minimum\n",
             faults::catalogue().size());
  for (std::size_t source = 0; source < sources.size(); ++source) {
    const Totals& total = totals.at(source);
    fmt::print("{:<12} {:>10.1f}% {:>7.1f}% {:>21.1f}% {:>13.3f}\n", sources.at(source),
               100 * total.within100 / total.runs, 100 * total.within2000 / total.runs,
               100 * total.atMinimum / total.shrunk, total.ratios / total.shrunk);
  }
}

}  // namespace
}  // namespace closurecheck::bench

int main(int count, char** words) {
  closurecheck::bench::checkCatalogue(count > 1 ? std::stoul(words[1]) : 20);
}
