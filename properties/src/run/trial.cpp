#include "trial.h"

#include "codec/dialect_text.h"
#include "oracle/expectation.h"
#include "oracle/judge.h"
#include "oracle/measure.h"
#include "runners/src/diagnostics.h"
#include "runners/src/trouble.h"

namespace closurecheck::detail {

Closure closureAsSent(const Case& asked, const Plan& plan) {
  return plan.wire.writesDialect ? Closure(termToSend(asked, *plan.wire.dialect)) : asked.closure;
}

std::optional<Costs> costsOf(const Case& asked, const Plan& plan) {
  constexpr std::uint64_t mostMachineSteps = 10'000'000;
  const std::optional<Profile> profile =
      profileOf(closureAsSent(asked, plan), plan.claim.strategy, mostMachineSteps);
  return profile ? std::optional(Costs{*profile}) : std::nullopt;
}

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
    if (plan.claim.sharing) trial.costs = costsOf(trial.asked, plan);
  } else {
    trial.outcome = Inconclusive{Inconclusive::Cause::OracleLimit, expected.stoppedBy};
  }
  return trial;
}

namespace {

void judgeReply(Trial& trial, Hearing reply, Subject& subject, const Plan& plan,
                Patience patience) {
  trial.reply = std::move(reply);
  if (patience == Patience::ToTheEnd && !std::holds_alternative<Failed>(trial.reply.said)) {
    if (std::optional<Reply> ending = subject.finish()) trial.reply = hearingOf(*ending);
  }
  trial.outcome =
      judge(trial.reply.said, trial.expected->term, plan.claim, limitsFor(trial.asked, plan.claim));
  if (!trial.costs || trial.failed()) return;
  trial.costs->byMachine = trial.reply.betaSteps;
  if (trial.answer() && trial.costs->byMachine > trial.costs->reference.byNeed)
    trial.outcome = Failed{FailureKind::Cost};
}

}  // namespace

void askMachine(Trial& trial, Subject& subject, const Plan& plan, Patience patience) {
  if (trial.expected)
    judgeReply(trial, subject.ask(trial.asked, patience), subject, plan, patience);
}

Trial runTrial(Case asked, Subject& subject, const Plan& plan, Patience patience) {
  Trial trial = askOracle(std::move(asked), plan);
  askMachine(trial, subject, plan, patience);
  return trial;
}

Trial runLastOf(std::span<const Case> cases, Subject& subject, const Plan& plan,
                Patience patience) {
  Trial trial = askOracle(cases.back(), plan);
  if (!trial.expected) return trial;
  judgeReply(trial, subject.askAfter(cases.first(cases.size() - 1), cases.back()), subject, plan,
             patience);
  return trial;
}

Extent extentOf(const Trial& trial, const Plan& plan) {
  return extentOf(trial.asked, trial.expected.value(), plan);
}

bool isWithin(const Trial& trial, const Extent& bounds, const Plan& plan) {
  return trial.expected && (bounds == noBounds || extentOf(trial, plan).isWithin(bounds));
}

bool stoppedEarly(const Trial& trial, const Claim& claim) {
  const std::optional<Term> answer = trial.answer();
  if (!answer || trial.expected->betaSteps < largeFrom(Dimension::Steps)) return false;
  // Call by value refuses open terms, and a wrong answer may be one.
  if (answer->openness() > trial.asked.closure.openness()) return false;
  const Reduction rest = reduce(*answer, claim.strategy, limitsFor(trial.asked, claim));
  return rest.finished() && rest.betaSteps > 0 && rest.term == trial.expected->term;
}

std::string complaintOf(const Trial& troubled) {
  return troubled.failed() ? complaintOf(troubled.failure(), troubled.reply.standardError)
                           : std::get<Declined>(troubled.outcome).words;
}

std::string symptomOf(const Trial& troubled) {
  if (!troubled.failed()) return gistOf(complaintOf(troubled)) + "declined";
  const FailureKind kind = troubled.failure().kind;
  const bool hasWords = kind == FailureKind::Error || kind == FailureKind::Crash;
  return (hasWords ? gistOf(complaintOf(troubled)) : "").append(name(kind));
}

}  // namespace closurecheck::detail
