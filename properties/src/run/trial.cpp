#include "trial.h"

#include "oracle/expectation.h"
#include "oracle/judge.h"

namespace closurecheck::detail {

Trial askOracle(Case asked, const Plan& plan) {
  plan.hooks.stopIfCancelled();
  Trial trial{std::move(asked)};
  if (trial.asked.isUnspellable) {
    trial.outcome = Inconclusive{Inconclusive::Cause::OutOfBounds};
    return trial;
  }
  Reduction expected = expectationFor(trial.asked, plan.claim);
  if (expected.finished()) {
    trial.expected = std::move(expected);
  } else {
    trial.outcome = Inconclusive{Inconclusive::Cause::OracleLimit, expected.stoppedBy};
  }
  return trial;
}

void askMachine(Trial& trial, Subject& subject, const Plan& plan, Patience patience) {
  if (!trial.expected) return;
  trial.reply = subject.ask(trial.asked, patience);
  trial.outcome =
      judge(trial.reply.said, trial.expected->term, plan.claim, limitsFor(trial.asked, plan.claim));
}

Trial runTrial(Case asked, Subject& subject, const Plan& plan, Patience patience) {
  Trial trial = askOracle(std::move(asked), plan);
  askMachine(trial, subject, plan, patience);
  return trial;
}

}  // namespace closurecheck::detail
