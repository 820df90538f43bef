#include "counterexample.h"

#include "codec/dialect_text.h"
#include "runners/src/diagnostics.h"

namespace closurecheck::detail {

namespace {

LostSharing lossIn(const Trial& trial, const Plan& plan) {
  const auto& [reference, byMachine] = trial.costs.value();
  LostSharing loss{reference.byNeed, reference.byName, byMachine};
  if (byMachine) {
    loss.repeated = likelyRepeated(closureAsSent(trial.asked, plan), plan.claim.strategy,
                                   *byMachine - reference.byNeed);
  }
  return loss;
}

}  // namespace

void describe(const Reproduction& reproduced, const Plan& plan, Counterexample& found) {
  const Trial& trial = reproduced.trial;
  found.kind = trial.failure().kind;
  found.closure = trial.asked.closure;
  if (plan.wire.cases != Syntax() || plan.wire.dialect)
    found.sent = textToSend(trial.asked, plan.wire);
  found.replay = textToStore(trial.asked);
  found.expected = trial.expected.value().term;
  found.actual = trial.answer();
  found.answer = trial.reply.line;
  found.problem = trial.failure().problem;
  if (found.kind == FailureKind::Cost) found.sharing = lossIn(trial, plan);
  if (found.kind == FailureKind::Wrong && stoppedEarly(trial, plan.claim)) {
    found.problem = "the machine stopped part of the way through " +
                    std::to_string(trial.expected->betaSteps) +
                    " beta-steps; if it is meant to, have it report an error, or set " +
                    plan.spell({"--max-steps"});
  }
  found.standardError = excerptOf(trial.reply.standardError);
  if (plan.wire.writesPrograms()) {
    const std::string printed = found.answer.empty() ? "nothing: " + found.problem : found.answer;
    found.program = standaloneProgram(trial.asked, found.expected, printed, plan.wire);
    found.program->command = plan.command;
    found.program->command.push_back(found.program->file);
  }
  found.repeats = reproduced.repeats;
  found.earlier.clear();
  for (const Case& earlier : reproduced.earlier)
    found.earlier.push_back(textToSend(earlier, plan.wire));
}

}  // namespace closurecheck::detail
