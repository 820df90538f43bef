// How small shrinking alone makes the counterexample to each planted fault.
//
//   bench_shrinking [SEEDS [tune]]    with `tune`, on the half that may be tuned on

#include <fmt/format.h>

#include <algorithm>

#include "closurecheck/closurecheck.h"
#include "combinators.h"
#include "plain_trial.h"

namespace closurecheck::bench {
namespace {

constexpr std::uint64_t mostTests = 5000;
constexpr int mostEnumerated = 600'000;

/// These two give the shrunk size, or 0 if the fault was not found.
Size shrunkByEngine(const faults::Machine& machine, std::uint64_t seed) {
  const Report report = agreesWithBeta(machine.run, {.strategy = machine.strategy,
                                                     .tests = mostTests,
                                                     .seed = seed,
                                                     .generator = Generator::Live,
                                                     .certify = 0,
                                                     .isolate = false,
                                                     .limits = OnLimit::Fail,
                                                     .onFailure = [](const Report&) {}});
  return report.counterexample ? report.counterexample->closure.size() : 0;
}

Size shrunkByCombinators(const faults::Machine& machine, std::uint64_t seed) {
  const auto generator = combinatorClosure(domainOf(machine).scope == Scope::closed());
  const auto isFailure = [&](const Closure& closure) { return fails(machine, closure) == true; };
  rc::Random random(seed);
  for (std::uint64_t draws = 0; draws < mostTests; ++draws) {
    const auto drawn = generator(random.split(), static_cast<int>(draws % rc::kNominalSize));
    if (isFailure(drawn.value()))
      return rc::shrinkable::findLocalMin(drawn, isFailure).first.size();
  }
  return 0;
}

/// The size of the smallest failing closure, or 0 if it is out of reach.
Size trueMinimum(const faults::Machine& machine) {
  Enumerator members(domainOf(machine).family(), 1, detail::unbounded);
  for (int tried = 0; tried < mostEnumerated; ++tried) {
    const Closure closure = toClosure(*members.next());
    if (fails(machine, closure) == true) return closure.size();
  }
  return 0;
}

struct Totals {
  double runs = 0;
  double atBest = 0;
  double ratios = 0;

  void add(Size size, Size best) {
    if (size == 0) return;
    ++runs;
    atBest += size == best ? 1 : 0;
    ratios += static_cast<double>(size) / static_cast<double>(best);
  }
  void print(const std::string& label) const {
    fmt::print("{:<52} {:>5} runs {:>6.1f}% {:>6.2f}\n", label, runs, 100 * atBest / runs,
               ratios / runs);
  }
};

void shrinkCatalogue(std::uint64_t seeds, bool isTuned) {
  Totals ours;
  Totals theirs;
  Totals unproved;
  std::array<int, 2> counts{};
  for (const faults::Machine& machine : faults::catalogue()) {
    if (faults::isTunedOn(machine) != isTuned) continue;
    const Size minimum = trueMinimum(machine);
    ++counts.at(minimum > 0 ? 1 : 0);
    std::vector<Size> sizes;
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
      if (const Size size = shrunkByEngine(machine, seed); size > 0) sizes.push_back(size);
      if (minimum > 0) theirs.add(shrunkByCombinators(machine, seed), minimum);
    }
    if (sizes.empty()) continue;
    const auto [least, greatest] = std::minmax_element(sizes.begin(), sizes.end());
    if (isTuned) fmt::print("{:<46} {:>6} to {:>6}\n", machine.name, *least, *greatest);
    for (const Size size : sizes)
      minimum > 0 ? ours.add(size, minimum) : unproved.add(size, *least);
  }
  fmt::print("{} half: runs that reach the best size, and the mean ratio to it\n",
             isTuned ? "tuned" : "untuned");
  ours.print(fmt::format("{} faults whose minimum is known", counts[1]));
  theirs.print("the same with the combinators");
  unproved.print(fmt::format("{} others, against the least of any seed", counts[0]));
}

}  // namespace
}  // namespace closurecheck::bench

int main(int count, char** words) {
  const std::uint64_t seeds = count > 1 ? std::stoul(words[1]) : 5;
  const bool isForTuning = count > 2 && std::string_view(words[2]) == "tune";
  closurecheck::bench::shrinkCatalogue(seeds, isForTuning);
}
