#include "closurecheck/detail/raw_print.h"
#include "program_kind.h"
#include "subjects/smoke_test.h"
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

void printRawProgram(const Case& asked, void (*write)(std::string_view)) {
  printWithoutAllocating(programOf(asked).program, write);
}

ProgramMachine programsAsText(TextSubjects subjects) {
  return [subjects = std::move(subjects)](const ProgramKind& kind) {
    return subjects(kind, kind.plan(), [](const std::string& text) {
      return !std::holds_alternative<Failed>(readOutput(text));
    });
  };
}

ProgramMachine isolatedProgramFunction(const ProgramFunction& function, const Plan& plan) {
  const auto respond = [function](const std::string& text) -> Response {
    const OutputResponse emitted = emittedBy(function, parseProgram(text));
    if (const auto* failed = std::get_if<Failed>(&emitted)) return *failed;
    if (const auto* declined = std::get_if<Declined>(&emitted)) return *declined;
    return Answered{programs::textOf(std::get<programs::Output>(emitted))};
  };
  return programsAsText(subjectsOf(isolatedRunners(respond, plan, "(program (emit 1))")));
}

}  // namespace

ProgramMachine programFunction(const ProgramFunction& function, const Plan& plan) {
  if (plan.isIsolated()) return isolatedProgramFunction(function, plan);
  return [function](const ProgramKind& kind) {
    const auto call = [function](Trial& trial) {
      ProgramKind::judge(trial, emittedBy(function, programOf(*trial.asked).program));
    };
    return functionSubject(call, printRawProgram, kind.plan());
  };
}

ProgramMachine programCommand(const Plan& plan) { return programsAsText(commandSubjects(plan)); }

ProgramMachine embeddedProgramMachine(const SourceFunction& function, const Plan& plan) {
  return programsAsText(embeddedSubjects(function, plan, printRawProgram, plan.isIsolated()));
}

void smokeTest(const ProgramMachine& machine, const ProgramKind& kind) {
  const Plan& plan = kind.plan();
  requireInstalled(plan);
  const std::unique_ptr<Subject> subject = machine(kind);
  const auto require = [&](Trial trial, const std::string& what) {
    if (trial.failedAs(FailureKind::Wrong) && trial.actual && runOf(*trial.actual).output.empty()) {
      trial.actual.reset();
      trial.outcome = Failed{FailureKind::Wrong, "it prints nothing"};
    }
    requireAnswer(trial, plan, what);
    return trial.is<Agreed>();
  };
  const Trial simplest = kind.expect(kind.plainCase(parseProgram("(program (let a 1) (emit a))")));
  if (!require(subject->ask(simplest), "the simplest program") || subject->prefetchSize() == 1)
    return;
  require(subject->askAfter({&simplest.asked, 1}, simplest, Moment::Answer),
          "two programs in one file (see program.main, program.between and program.batch)");
}

}  // namespace closurecheck::detail
