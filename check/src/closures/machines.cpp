#include "machines.h"

#include "closurecheck/parse.h"
#include "closurecheck/print.h"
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

}  // namespace

Machine machineOf(const MachineFunction& function, const Plan& plan) {
  const auto call = [function](const PlannedKind& kind, Trial& trial) {
    const Returned returned = callMachine(function, caseOf(trial).closure);
    static_cast<const ClosureKind&>(kind).judge(trial, returned.response, returned.betaSteps);
  };
  const auto respond = [function](const std::string& text) -> Response {
    const auto [response, betaSteps] = callMachine(function, parseClosure(text));
    if (const auto* failed = std::get_if<Failed>(&response)) return *failed;
    if (const auto* declined = std::get_if<Declined>(&response)) return *declined;
    return Answered{print(std::get<Term>(response)) +
                    (betaSteps ? " -- beta " + std::to_string(*betaSteps) : "")};
  };
  return functionMachine(call, respond, R"(\0)", plan);
}

void smokeTest(const SubjectMaker& maker, const ClosureKind& kind) {
  requireInstalled(kind.plan());
  if (!kind.plan().dialect->isOfLanguage()) return;
  Trial trial{&kind, kind.smallCase(R"(\0)", 0)};
  maker(kind)->answer(trial, {});
  requireAnswer(trial, kind.plan(), "the simplest program");
}

}  // namespace closurecheck::detail
