#include "explain.h"

namespace closurecheck::detail {
namespace {

std::string printedIn(const Trial& failed) {
  if (failed.actual && failed.failedAs(FailureKind::Wrong)) {
    const programs::Output& output = runOf(*failed.actual).output;
    return output.empty() ? "nothing" : programs::textOf(output);
  }
  return failed.failedAs(FailureKind::Wrong) && !failed.reply.line.empty() ? failed.reply.line
                                                                           : failed.complaint();
}

}  // namespace

Report reportOf(const Findings& findings, const ProgramKind& kind, Counterexample advice) {
  Report report = reportOfAnyKind(findings, kind, kind.plan(), std::move(advice));
  report.coverage.programs = {report.tests, report.coverage.sizes, findings.tallies,
                              kind.without()};
  if (!findings.witness) return report;
  const Trial& trial = findings.witness->trial;
  const ProgramCase& asked = programOf(*trial.asked);
  Counterexample& found = *report.counterexample;
  found.failedProgram = {asked.program, kind.sourceOf(asked),
                         asked.text(programs::Layout::Indented), runOf(*trial.expected).output};
  if (kind.plan().own)
    found.shrunk = kind.plan().own->write(asked.program, asked.names, found.replay);
  if (trial.actual) found.failedProgram->actual = runOf(*trial.actual).output;
  if (found.failedProgram->source != found.replay) found.sent = found.failedProgram->source;
  if (kind.plan().target != Target::Command) found.answer.clear();
  return report;
}

void describeSource(const Trial& failed, const SourceKind& kind, Counterexample& found) {
  const Plan& plan = kind.plan();
  found.sent.clear();
  found.failedProgram->idioms = kind.idiomsOf(*failed.asked);
  found.program = {"counterexample" + plan.connection->extension,
                   {},
                   found.failedProgram->source,
                   programs::textOf(found.failedProgram->expected),
                   printedIn(failed)};
  completeProgram(found, failed, plan);
}

std::string notesOn(const Trial& failed, const Plan& plan) {
  constexpr std::size_t widestNote = 200;
  const std::string printed = printedIn(failed);
  return plan.format.dialect->notesOn(
      cut(programs::textOf(runOf(*failed.expected).output), widestNote),
      cut(printed.substr(0, printed.find('\n')), widestNote));
}

}  // namespace closurecheck::detail
