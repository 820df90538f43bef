#include <algorithm>

#include "closurecheck/detail/kinds.h"
#include "closurecheck/options.h"

namespace closurecheck::detail {
namespace {

template <class List>
void append(List& list, const List& more) {
  list.insert(list.end(), more.begin(), more.end());
}

void nameKindIn(Report& report, Cases kind) {
  for (MachineLimit& limit : report.limits) limit.cases = name(kind);
  if (!report.reason.empty()) report.reason.insert(0, "on " + std::string(name(kind)) + ", ");
}

/// The sizes and the steps are those of the closures.
Coverage coverageOfBoth(Coverage closures, const Coverage& programs) {
  for (const auto& [source, cases] : programs.cases) closures.cases[source] += cases;
  closures.programs = programs.programs;
  append(closures.neverExercised, programs.neverExercised);
  return closures;
}

}  // namespace

Report together(Report first, Report second) {
  const bool areProgramsFirst = first.coverage.programs.has_value();
  nameKindIn(first, areProgramsFirst ? Cases::Programs : Cases::Closures);
  nameKindIn(second, areProgramsFirst ? Cases::Closures : Cases::Programs);
  Report both = std::move(first);
  both.coverage = areProgramsFirst ? coverageOfBoth(second.coverage, both.coverage)
                                   : coverageOfBoth(both.coverage, second.coverage);
  if (!both.counterexample && (second.counterexample || both.verdict == Verdict::Passed)) {
    both.verdict = second.verdict;
    both.reason = second.reason;
    both.counterexample = std::move(second.counterexample);
  }
  append(both.counterexamples, second.counterexamples);
  both.tests += second.tests;
  both.inconclusive += second.inconclusive;
  both.declined += second.declined;
  both.uncomparable += second.uncomparable;
  both.seconds += second.seconds;
  append(both.known, second.known);
  append(both.limits, second.limits);
  append(both.trouble, second.trouble);
  std::stable_sort(both.trouble.begin(), both.trouble.end(),
                   [](const Trouble& a, const Trouble& b) { return a.fate < b.fate; });
  for (const std::string& warning : second.warnings) {
    if (std::count(both.warnings.begin(), both.warnings.end(), warning) == 0)
      both.warnings.push_back(warning);
  }
  return both;
}

}  // namespace closurecheck::detail
