// How soon a check of programs finds each planted fault, and how small it makes the counterexample.
//
// bench_program_faults [SEEDS [tune]]    with `tune`, only the half that may be tuned on

#include <fmt/format.h>

#include <algorithm>

#include "closurecheck/program_check.h"
#include "faults/programs/catalogue.h"

namespace closurecheck::bench {
namespace {

constexpr std::uint64_t shortHunt = 200;
constexpr std::uint64_t longHunt = 5'000;

struct ProgramHunts {
  int runs = 0;
  std::vector<std::uint64_t> tests;
  std::vector<Size> sizes;
  std::vector<double> seconds;

  void add(const Report& report) {
    ++runs;
    if (!report.counterexample) return;
    tests.push_back(report.tests);
    sizes.push_back(report.counterexample->size());
    seconds.push_back(report.seconds);
  }

  double percentWithin(std::uint64_t most) const {
    return 100.0 *
           static_cast<double>(std::count_if(tests.begin(), tests.end(),
                                             [=](std::uint64_t n) { return n <= most; })) /
           runs;
  }

  template <class Number>
  static Number quantile(std::vector<Number> numbers, double share) {
    std::sort(numbers.begin(), numbers.end());
    return numbers.empty()
               ? 0
               : numbers[static_cast<std::size_t>(share * static_cast<double>(numbers.size() - 1))];
  }

  void print(const std::string& title) const {
    constexpr double median = 0.5;
    fmt::print("{:44} {:7.1f}% {:7.1f}% {:7} {:6} {:7.3f} {:7.3f}\n", title,
               percentWithin(shortHunt), percentWithin(longHunt), quantile(tests, median),
               quantile(sizes, median), quantile(seconds, median), quantile(seconds, 1));
  }
};

void huntPrograms(bool isTuned, int seeds) {
  ProgramHunts all;
  int faults = 0;
  for (const program_faults::Machine& machine : program_faults::catalogue()) {
    if (program_faults::isTunedOn(machine) != isTuned) continue;
    ProgramHunts own;
    for (int seed = 1; seed <= seeds; ++seed) {
      const Report report = agreesWithInterpreter(machine.run, {.tests = longHunt,
                                                                .seed = seed,
                                                                .isolate = false,
                                                                .limits = OnLimit::Fail,
                                                                .onFailure = [](const Report&) {}});
      own.add(report);
      all.add(report);
    }
    own.print(machine.name);
    ++faults;
  }
  all.print(fmt::format("ALL {} {}", faults, isTuned ? "TUNED ON" : "NOT TUNED ON"));
}

}  // namespace
}  // namespace closurecheck::bench

int main(int count, char** words) {
  constexpr int usualSeeds = 10;
  const int seeds = count > 1 ? std::stoi(words[1]) : usualSeeds;
  fmt::print("{:44} {:>8} {:>8} {:>7} {:>6} {:>7} {:>7}\n", "fault", "in 200", "in 5000", "tests",
             "nodes", "seconds", "longest");
  closurecheck::bench::huntPrograms(true, seeds);
  if (count <= 2) closurecheck::bench::huntPrograms(false, seeds);
}
