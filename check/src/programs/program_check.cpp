// The ways to check a machine for programs.

#include "closurecheck/program_check.h"

#include "closurecheck/detail/kinds.h"
#include "program_run.h"
#include "subjects/subjects.h"

namespace closurecheck::detail {

namespace {

OutputResponse emittedBy(const ProgramFunction& function, const Program& program) {
  try {
    std::optional<programs::Output> output = function(program);
    return output ? OutputResponse(std::move(*output)) : Declined();
  } catch (...) {
    return responseToException<OutputResponse>();
  }
}

Report checkOnPrograms(const ProgramFunction& function, ProgramPlan plan) {
  const auto call = [function](const PlannedKind& /*kind*/, Trial& trial) {
    ProgramKind::judge(trial, emittedBy(function, programOf(*trial.asked).program));
  };
  const auto respond = [function](const std::string& text) -> Response {
    const OutputResponse emitted = emittedBy(function, parseProgram(text));
    if (const auto* failed = std::get_if<Failed>(&emitted)) return *failed;
    if (const auto* declined = std::get_if<Declined>(&emitted)) return *declined;
    return Answered{programs::textOf(std::get<programs::Output>(emitted))};
  };
  const ProgramKind kind(std::move(plan));
  return checkPrograms(functionMachine(call, respond, "(program (emit 1))", kind.plan()).usual,
                       kind);
}

std::string adviceOnLeavingOut(const Plan& plan) {
  const DialectDefinition& dialect = *plan.dialect;
  if (!dialect.writesClosures) return "";
  return (dialect.description.empty() ? "" : "The dialect is for " + dialect.description + ". ") +
         "To leave programs out, use " + plan.option("--cases", "closures") + ".";
}

/// Throws Error unless the machine prints a number for the simplest program, and can take two in
/// one file.
void smokeTest(const SubjectMaker& machine, const ProgramKind& kind) {
  const ProgramPlan& plan = kind.plan();
  requireInstalled(plan);
  const std::unique_ptr<Subject> subject = machine(kind);
  const auto answers = [&](Trial trial, const std::string& what) {
    if (trial.failedAs(FailureKind::Wrong) && trial.actual && runOf(*trial.actual).output.empty()) {
      trial.actual.reset();
      trial.outcome = Failed{FailureKind::Wrong, "it prints nothing"};
    }
    requireAnswer(trial, plan, what, adviceOnLeavingOut(plan));
    return trial.is<Agreed>();
  };
  const Trial simplest = kind.expect(kind.plainCase(parseProgram("(program (let a 1) (emit a))")));
  if (!answers(subject->ask(simplest), "the simplest program") || subject->prefetchSize() == 1)
    return;
  answers(subject->askAfter({&simplest.asked, 1}, simplest, Moment::Answer),
          "two programs in one file (see program.main, program.between and program.batch)");
}

}  // namespace

Report checkProgramText(const std::vector<std::string>& command, const SourceFunction& function,
                        const CheckOptions& options) {
  const ProgramPlan plan(options, Target::Command, command);
  const SubjectMaker machine = textMachine(function, plan).usual;
  if (!plan.dialect) return checkPrograms(machine, ProgramKind(plan));
  const SourceKind kind(plan);
  smokeTest(machine, kind);
  // Only a file can stand by itself.
  return plan.connection->delivery == Delivery::File ? checkSources(machine, kind)
                                                     : checkPrograms(machine, kind);
}

Report checkProgramFunction(const ProgramFunction& machine, const CheckOptions& options) {
  return checkFunctionOf(Cases::Programs, options, [&](const CheckOptions& one) {
    return checkOnPrograms(machine, {one, Target::Function});
  });
}

Report checkOwnKind(programs::Reference machine, const CheckOptions& options) {
  // The oracle has finished the case, so the machine needs no bound of its own.
  return checkOnPrograms(
      [machine](const Program& program) { return run(machine, program, unbounded); },
      {options, Target::OwnFunction});
}

}  // namespace closurecheck::detail

namespace closurecheck {

Report checkReference(programs::Reference machine, const CheckOptions& options) {
  return detail::checkFunctionOf(Cases::Programs, options, [=](const CheckOptions& one) {
    return detail::checkOwnKind(machine, one);
  });
}

}  // namespace closurecheck
