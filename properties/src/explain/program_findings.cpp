#include "explain.h"

namespace closurecheck::detail {

Report reportOf(const Findings& findings, const ProgramKind& kind, Counterexample advice) {
  Report report = reportOfAnyKind(findings, kind, kind.plan(), std::move(advice));
  report.coverage.programs = {report.tests, report.coverage.sizes, findings.tallies,
                              kind.without()};
  if (!findings.witness) return report;
  const Trial& trial = findings.witness->trial;
  const ProgramCase& asked = programOf(*trial.asked);
  Counterexample& found = *report.counterexample;
  found.failedProgram = {asked.program, kind.write(asked), asked.text(programs::Layout::Indented),
                         runOf(*trial.expected).output};
  if (trial.actual) found.failedProgram->actual = runOf(*trial.actual).output;
  if (found.failedProgram->source != found.replay) found.sent = found.failedProgram->source;
  if (kind.plan().target != Target::Command) found.answer.clear();
  return report;
}

}  // namespace closurecheck::detail
