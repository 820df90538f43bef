#include "trial.h"

#include "oracle/expectation.h"
#include "oracle/judge.h"

namespace closurecheck::detail {

Trial runTrial(Case asked, Subject& subject, const Plan& plan, Patience patience) {
  plan.hooks.stopIfCancelled();
  Trial trial{std::move(asked)};
  const Reduction expected = expectationFor(trial.asked, plan.claim);
  if (!expected.finished()) {
    trial.outcome = Inconclusive{Inconclusive::Cause::OracleLimit, expected.stoppedBy};
    return trial;
  }
  trial.expected = expected;
  trial.reply = subject.ask(trial.asked, patience);
  trial.outcome =
      judge(trial.reply.said, expected.term, plan.claim, limitsFor(trial.asked, plan.claim));
  return trial;
}

}  // namespace closurecheck::detail
