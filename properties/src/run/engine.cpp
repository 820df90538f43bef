#include "run/engine.h"

#include "cases/regressions.h"
#include "closurecheck/print.h"
#include "codec/diagnostics.h"
#include "explain/hints.h"
#include "explain/wrong_step.h"
#include "run/minimiser.h"
#include "run/reproduce.h"

namespace closurecheck::detail {
namespace {

std::vector<Case> storedCases(const Plan& plan) {
  if (!plan.replay) {
    return plan.regressions ? readRegressions(*plan.regressions, plan.wire) : std::vector<Case>();
  }
  const Case replayed = readCase(*plan.replay, plan.wire, "--replay", 1);
  const Domain domain = plan.supply.domain;
  if (domain.contains(replayed.closure)) return {replayed};
  throw InvalidArgument(abbreviate(replayed.closure, 100) + " is not among the " +
                        name(domain.family()) +
                        (domain.entries == Entries::Values ? " whose entries are values" : "") +
                        " that this check gives a machine");
}

void describe(const Trial& trial, const Plan& plan, Counterexample& found) {
  found.kind = trial.failure().kind;
  found.closure = trial.asked.closure;
  if (plan.wire.cases != Syntax()) found.sent = textToSend(trial.asked, plan.wire);
  found.replay = textToStore(trial.asked);
  found.expected = trial.expected->term;
  found.actual = trial.answer();
  found.problem = trial.failure().problem;
  found.standardError = excerptOf(trial.reply.standardError);
  found.answer = trial.reply.line;
}

/// Shrinks `reproduced.trial` in place, and finds whether the result fails steadily.
void shrinkAndProve(Reproduction& reproduced, Subject& subject, const Plan& plan,
                    Counterexample& found) {
  if (!plan.replay) {
    Minimiser minimiser(reproduced.trial, subject, plan, reproduced.patience);
    minimiser.run();
    reproduced.trial = minimiser.smallest();
    found.minimal = minimiser.isProvedMinimal();
    found.cleanUpTo = minimiser.cleanUpTo();
  }
  if (failsSteadily(reproduced.trial, subject, plan, reproduced.patience)) return;
  reproduced.repeats = Repeats::Sometimes;
  found.minimal = false;
  found.cleanUpTo = 0;
}

void keep(const Trial& failed, const Plan& plan, Report& report) {
  const std::string comment = std::string(name(failed.failure().kind)) + " under " +
                              std::string(name(plan.claim.strategy)) + "; expected " +
                              abbreviate(failed.expected->term, 60);
  try {
    addRegression(*plan.regressions, failed.asked, comment, plan.wire);
  } catch (const Error& error) {
    report.warnings.push_back(std::string("the counterexample was not stored: ") + error.what());
  }
}

void explain(Reproduction reproduced, std::unique_ptr<Subject> subject, const Subjects& subjects,
             const Plan& plan, Report& report) {
  Counterexample& found = report.counterexample.emplace();
  const Trial& trial = reproduced.trial;
  const bool wasStored = trial.asked.isStored();
  found.foundSize = trial.asked.closure.size();
  if (reproduced.repeats == Repeats::Alone) shrinkAndProve(reproduced, *subject, plan, found);
  subject.reset();
  describe(trial, plan, found);
  found.repeats = reproduced.repeats;
  for (const Case& earlier : reproduced.earlier)
    found.earlier.push_back(textToSend(earlier, plan.wire));
  if (found.repeats != Repeats::AfterEarlier && plan.regressions && !wasStored)
    keep(trial, plan, report);
  if (found.repeats != Repeats::Alone) return;
  const bool neverAnswered = found.kind == FailureKind::Timeout && found.closure.size() <= 2;
  if (!neverAnswered && reproduced.patience == Patience::Normal) {
    found.suggestions = suggestOptions(trial, subjects, plan);
  }
  // Stepping happens in this process, so it must not repeat a crash.
  if (plan.hooks.step && (found.kind == FailureKind::Wrong || found.kind == FailureKind::Error)) {
    found.wrongStep = findWrongStep(trial, plan);
  }
}

}  // namespace

Report runCheck(const Subjects& subjects, const Plan& plan) {
  const std::vector<Case> stored = storedCases(plan);
  for (bool isRetry = false;; isRetry = true) {
    Report report;
    std::optional<Failure> failure;
    {
      Search search(subjects, plan, stored, Patience::Normal);
      failure = search.next(plan.statedBounds);
      if (failure) search.accept();
      report = failure ? search.report() : search.conclusion();
    }
    if (isRetry)
      report.warnings.emplace_back(
          "an answer timed out once but not again, so the run was started over");
    report.warnings.insert(report.warnings.end(), plan.warnings.begin(), plan.warnings.end());
    if (!failure) return report;
    std::unique_ptr<Subject> subject = subjects(plan);
    const Reproduction reproduced = reproduce(*failure, *subject, plan);
    // One time-out that cannot be repeated is more likely a busy computer than a fault.
    if (reproduced.repeats == Repeats::Sometimes &&
        reproduced.trial.failure().kind == FailureKind::Timeout && !isRetry) {
      continue;
    }
    report.verdict = Verdict::Failed;
    explain(reproduced, std::move(subject), subjects, plan, report);
    return report;
  }
}

}  // namespace closurecheck::detail
