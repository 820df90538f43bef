#include "run/trial.h"

#include "oracle/expectation.h"
#include "plan/plan.h"

namespace closurecheck::detail {
namespace {

/// Compares an answer with the expected term, and may say in the reply what is wrong.
Verdict judge(Trial& trial, const Plan& plan) {
  const Term& expected = trial.expected->term;
  const Term& actual = *trial.reply.term;
  if (actual == expected) return Verdict::Passed;
  if (plan.claim.compare == Comparison::Exact) return Verdict::Failed;
  // Otherwise a machine that gave back its input would pass.
  if (!isFinal(actual, plan.claim.strategy)) {
    trial.reply.problem =
        "the answer is not fully reduced for " + std::string(name(plan.claim.strategy));
    return Verdict::Failed;
  }
  Limits limits = limitsFor(trial.asked, plan.claim);
  limits.size = saturatingAdd(limits.size, actual.size());
  const Reduction right = reduce(expected, Strategy::Normal, limits);
  if (!right.finished()) return Verdict::Inconclusive;
  const Reduction given = reduce(actual, Strategy::Normal, limits);
  if (!given.finished()) return Verdict::Inconclusive;
  if (given.term == right.term) return Verdict::Passed;
  if (plan.claim.compare == Comparison::BetaEta) {
    // Sharing can hide more constructors than η-reduction could visit.
    if (!isModest(given.term, unbounded, 10'000'000)) return Verdict::Inconclusive;
    if (etaReduce(given.term) == etaReduce(right.term)) return Verdict::Passed;
  }
  trial.reply.problem = "the normal forms differ too";
  return Verdict::Failed;
}

}  // namespace

Trial runTrial(Case asked, Subject& subject, const Plan& plan, Patience patience) {
  plan.hooks.stopIfCancelled();
  Trial trial{std::move(asked)};
  const Reduction expected = expectationFor(trial.asked, plan.claim);
  trial.oracleLimit = expected.stoppedBy;
  if (!expected.finished()) return trial;
  trial.expected = expected;
  trial.reply = subject.ask(trial.asked, patience);
  if (trial.reply.failure) {
    trial.verdict = Verdict::Failed;
  } else if (trial.reply.term) {
    trial.verdict = judge(trial, plan);
    if (trial.failed()) trial.reply.failure = FailureKind::Wrong;
  }
  return trial;
}

}  // namespace closurecheck::detail
