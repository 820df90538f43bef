// How soon each source of cases finds planted faults and mutants.
//
//   bench_faults [SEEDS]           the figures for both halves
//   bench_faults SEEDS tune [PART] the tuned half alone, with the faults that are found late

#include <fmt/format.h>

#include <algorithm>

#include "faults/family.h"
#include "hunt.h"
#include "mutation.h"

namespace closurecheck::bench {
namespace {

constexpr std::uint64_t fewCases = 100;
constexpr std::uint64_t manyCases = 5000;
constexpr double shortTime = 0.01;
constexpr double longTime = 0.1;
/// A mutant that passes this many cases from every source is set aside.
constexpr std::uint64_t casesToTellApart = 20'000;

struct Subject {
  faults::Machine machine;
  bool isMutant;
  /// For each source, what each seed caught.
  std::array<std::vector<Catch>, sourceNames.size()> catches = {};
  bool isDistinct = !isMutant;
};

faults::Machine mutantOf(const std::string& name, int number) {
  const auto family = std::find_if(
      faults::allFamilies().begin(), faults::allFamilies().end(),
      [&](const faults::MachineFamily& one) { return name.starts_with(one.name + "/"); });
  const auto run = [family, number](const Closure& closure) {
    faults::activeMutant = number;
    return faults::answerOf(*family, 0, closure, [&] {
      faults::activeMutant = 0;
      return faults::isEasyFor(*family, closure);
    });
  };
  return {name, family->strategy, run};
}

std::vector<Subject> allSubjects() {
  std::vector<Subject> subjects;
  for (const faults::Machine& machine : faults::catalogue()) subjects.push_back({machine, false});
  int number = 0;
  for (const std::string& name : faults::mutantNames())
    subjects.push_back({mutantOf(name, ++number), true});
  return subjects;
}

bool isTunedOn(const Subject& subject) {
  return subject.isMutant ? faults::hashesToTunedHalf(subject.machine.name)
                          : faults::isTunedOn(subject.machine);
}

/// Runs `hunt` on each subject that `isWanted`, and hands each its catch.
template <class IsWanted, class Take>
void huntEach(std::vector<Subject>& subjects, Hunt hunt, IsWanted isWanted, Take take) {
  std::vector<Subject*> wanted;
  std::vector<Hunt> hunts;
  for (Subject& subject : subjects) {
    if (!isWanted(subject)) continue;
    wanted.push_back(&subject);
    hunt.machine = &subject.machine;
    hunts.push_back(hunt);
  }
  const std::vector<Catch> catches = runHunts(hunts);
  for (std::size_t i = 0; i < wanted.size(); ++i) take(*wanted[i], catches[i]);
}

/// Trouble of the benchmark's own would end a hunt as a crash does, and look like a find.
void requireRightMachinesToPass(const std::vector<Source>& sources) {
  std::vector<Subject> controls;
  for (const faults::Machine& machine : faults::rightMachines())
    controls.push_back({machine, false});
  for (const Source source : sources) {
    huntEach(
        controls, {nullptr, source, 1, manyCases / 2, 0}, [](const Subject&) { return true; },
        [](const Subject& control, const Catch& caught) {
          if (caught.isFound) throw std::logic_error(control.machine.name + " seems to fail");
        });
  }
}

void setEquivalentsAside(std::vector<Subject>& subjects, const std::vector<Source>& sources,
                         std::uint64_t cases) {
  constexpr std::uint64_t unmeasuredSeed = 1'000'000;
  for (const Source source : sources) {
    huntEach(
        subjects, {nullptr, source, unmeasuredSeed, cases, 0},
        [](const Subject& subject) { return !subject.isDistinct; },
        [](Subject& subject, const Catch& caught) { subject.isDistinct = caught.isFound; });
  }
  const auto aside = std::erase_if(subjects, [](const Subject& one) { return !one.isDistinct; });
  fmt::print("{} mutants are set aside, as no source tells them from the right machine.\n", aside);
}

void measure(std::vector<Subject>& subjects, const std::vector<Source>& sources,
             std::uint64_t seeds) {
  for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
    for (const Source source : sources) {
      huntEach(
          subjects, {nullptr, source, seed, manyCases, longTime},
          [](const Subject&) { return true; },
          [&](Subject& subject, const Catch& caught) {
            subject.catches.at(static_cast<std::size_t>(source)).push_back(caught);
          });
    }
  }
}

void printRows(const std::vector<Subject>& subjects, const std::vector<Source>& sources,
               bool isTuned, bool isMutant) {
  for (const Source source : sources) {
    const auto column = static_cast<std::size_t>(source);
    std::vector<Catch> runs;
    std::size_t count = 0;
    for (const Subject& subject : subjects) {
      if (isTunedOn(subject) != isTuned || subject.isMutant != isMutant) continue;
      ++count;
      runs.insert(runs.end(), subject.catches.at(column).begin(), subject.catches.at(column).end());
    }
    if (runs.empty()) return;
    const auto within = [&](auto Catch::*cost, auto most) {
      const auto found = std::count_if(runs.begin(), runs.end(), [&](const Catch& run) {
        return run.isFound && run.*cost <= most;
      });
      return 100.0 * static_cast<double>(found) / static_cast<double>(runs.size());
    };
    fmt::print("{:<8} {:>3} {:<8} {:<12} {:>8.1f}% {:>10.1f}% {:>6.1f}% {:>6.1f}%\n",
               isTuned ? "tuned" : "untuned", count, isMutant ? "mutants" : "planted",
               sourceNames.at(column), within(&Catch::cases, fewCases),
               within(&Catch::cases, manyCases), within(&Catch::seconds, shortTime),
               within(&Catch::seconds, longTime));
  }
}

void printLate(const std::vector<Subject>& subjects, std::uint64_t mostCases) {
  for (const Subject& subject : subjects) {
    std::size_t late = 0;
    std::uint64_t worst = 0;
    for (const Catch& caught : subject.catches[0]) {
      late += !caught.isFound || caught.cases > mostCases ? 1 : 0;
      worst = std::max(worst, caught.cases);
    }
    if (late == 0) continue;
    fmt::print("{:>3} seeds past {} cases, at worst {:>5}: {}\n", late, mostCases, worst,
               subject.machine.name);
  }
}

void benchmark(std::uint64_t seeds, bool isTuning, const std::string& part) {
  std::vector<Subject> subjects = allSubjects();
  std::erase_if(subjects, [&](const Subject& subject) {
    return isTuning &&
           (!isTunedOn(subject) || subject.machine.name.find(part) == std::string::npos);
  });
  const std::vector<Source> sources =
      isTuning ? std::vector{Source::DefaultMix} : availableSources();
  requireRightMachinesToPass(sources);
  setEquivalentsAside(subjects, sources, isTuning ? manyCases : casesToTellApart);
  measure(subjects, sources, seeds);
  printLate(subjects, isTuning ? fewCases : manyCases);
  fmt::print("Runs that find the fault, of {} seeds, in 100 cases 5,000 cases   10 ms  100 ms\n",
             seeds);
  for (const bool isTuned : {false, true}) {
    for (const bool isMutant : {false, true}) printRows(subjects, sources, isTuned, isMutant);
  }
}

}  // namespace
}  // namespace closurecheck::bench

int main(int count, char** words) {
  closurecheck::bench::benchmark(count > 1 ? std::stoul(words[1]) : 5, count > 2,
                                 count > 3 ? words[3] : "");
}
