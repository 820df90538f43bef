#include "counterexample.h"

#include "codec/diagnostics.h"

namespace closurecheck::detail {

void describe(const Reproduction& reproduced, const Plan& plan, Counterexample& found) {
  const Trial& trial = reproduced.trial;
  found.kind = trial.failure().kind;
  found.closure = trial.asked.closure;
  if (plan.wire.cases != Syntax()) found.sent = textToSend(trial.asked, plan.wire);
  found.replay = textToStore(trial.asked);
  found.expected = trial.expected.value().term;
  found.actual = trial.answer();
  found.answer = trial.reply.line;
  found.problem = trial.failure().problem;
  found.standardError = excerptOf(trial.reply.standardError);
  found.repeats = reproduced.repeats;
  found.earlier.clear();
  for (const Case& earlier : reproduced.earlier)
    found.earlier.push_back(textToSend(earlier, plan.wire));
}

}  // namespace closurecheck::detail
