#include "machines.h"

#include "closurecheck/detail/raw_print.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "subjects/smoke_test.h"
#include "subjects/subjects.h"

namespace closurecheck::detail {
namespace {

struct Returned {
  TermResponse response;
  std::optional<std::uint64_t> betaSteps = {};
};

Returned callMachine(const MachineFunction& function, const Closure& asked) {
  CountedAnswer given;
  try {
    given = function(asked);
  } catch (...) {
    return {responseToException<TermResponse>()};
  }
  if (!given.answer) return {Declined(), given.betaSteps};
  if (const auto* term = std::get_if<Term>(&*given.answer)) return {*term, given.betaSteps};
  const auto* closure = std::get_if<Closure>(&*given.answer);
  return {closure != nullptr ? denotationOf(*closure)
                             : denotationOf(std::get<KrivineState>(*given.answer)),
          given.betaSteps};
}

void printRawClosure(const Case& asked, void (*write)(std::string_view)) {
  printWithoutAllocating(caseOf(asked).closure, write);
}

SubjectMaker overText(TextSubjects subjects) {
  return [subjects = std::move(subjects)](const ClosureKind& kind) {
    return subjects(kind, kind.plan(), [&kind](const std::string& text) {
      return !std::holds_alternative<Failed>(kind.codec().read(text, {}));
    });
  };
}

SubjectMaker inProcess(const MachineFunction& function) {
  return [function](const ClosureKind& kind) {
    const auto call = [function, &kind](Trial& trial) {
      const Returned returned = callMachine(function, caseOf(trial).closure);
      kind.judge(trial, returned.response, returned.betaSteps);
    };
    return functionSubject(call, printRawClosure, kind.plan());
  };
}

SubjectMaker isolated(const MachineFunction& function, const Plan& plan) {
  const auto respond = [function](const std::string& text) -> Response {
    const auto [response, betaSteps] = callMachine(function, parseClosure(text));
    if (const auto* failed = std::get_if<Failed>(&response)) return *failed;
    if (const auto* declined = std::get_if<Declined>(&response)) return *declined;
    return Answered{print(std::get<Term>(response)) +
                    (betaSteps ? " -- beta " + std::to_string(*betaSteps) : "")};
  };
  return overText(subjectsOf(isolatedRunners(respond, plan, R"(\0)")));
}

}  // namespace

Machine machineOf(const MachineFunction& function, const Plan& plan) {
  const SubjectMaker guarded = isolated(function, plan);
  return {plan.isIsolated() ? guarded : inProcess(function), guarded};
}

SubjectMaker asCommand(const Plan& plan) { return overText(commandSubjects(plan)); }

Machine embeddedMachine(const SourceFunction& function, const Plan& plan) {
  return {overText(embeddedSubjects(function, plan, printRawClosure, plan.isIsolated())),
          overText(embeddedSubjects(function, plan, printRawClosure, true))};
}

void smokeTest(const SubjectMaker& maker, const ClosureKind& kind) {
  requireInstalled(kind.plan());
  if (!kind.plan().format.dialect->isOfLanguage()) return;
  Trial trial{&kind, kind.smallCase(R"(\0)", 0)};
  maker(kind)->answer(trial, {});
  requireAnswer(trial, kind.plan(), "the simplest program");
}

}  // namespace closurecheck::detail
