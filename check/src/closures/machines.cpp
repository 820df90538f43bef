#include "machines.h"

#include "closurecheck/detail/inspect.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "subjects/subjects.h"

namespace closurecheck::detail {
namespace {

struct Returned {
  TermResponse response;
  std::optional<std::uint64_t> betaSteps = {};
};

/// Shared cells can stand for more nodes than any text could hold.
bool isTooLargeToWrite(const Term& answer) {
  constexpr Size mostNodes = 30'000'000;
  return answer.size() > mostNodes && !isModest(answer, unbounded, mostNodes);
}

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
    if (isTooLargeToWrite(std::get<Term>(response)))
      return Declined{"the answer is too large to write"};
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
