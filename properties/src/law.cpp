#include "closurecheck/law.h"

#include "closurecheck/detail/engine/evidence.h"
#include "closurecheck/detail/engine/slots.h"
#include "closurecheck/detail/plan.h"
#include "closurecheck/detail/runners/host.h"

namespace closurecheck::detail {
namespace {

/// RapidCheck's greedy descent.
std::string describeSmallest(rc::Shrinkable<LawCase> failing, Finding finding) {
  rc::Seq<rc::Shrinkable<LawCase>> candidates = failing.shrinks();
  while (auto candidate = candidates.next()) {
    Finding next = candidate->value().examine();
    if (next.verdict != Verdict::Failed) continue;
    finding = std::move(next);
    failing = *candidate;
    candidates = failing.shrinks();
  }
  return "on " + failing.value().show() + "\n" + finding.problem;
}

}  // namespace

Report checkLaw(const rc::Gen<LawCase>& cases, const CheckOptions& options) {
  // A law has no stored cases.
  CheckOptions drawn = options;
  drawn.replay.reset();
  drawn.shrink.reset();
  const Plan plan(drawn, Target::OwnFunction);
  const Hooks& hooks = plan.settings.hooks;
  const Schedule& schedule = plan.settings.schedule;
  const Deadline time = Deadline::earlierOf(Deadline(schedule.time), Deadline(options.stopAfter));
  Slots slots(schedule);
  Tally tally;
  bool metBetaStep = false;
  const auto report = [&](Verdict verdict, std::string reason) {
    return Report{.verdict = verdict,
                  .reason = std::move(reason),
                  .seed = plan.seed,
                  .tests = tally.tests,
                  .inconclusive = tally.inconclusive,
                  .coverage = {.withBetaStep = tally.withStep,
                               .betaSteps = tally.steps,
                               .mostBetaSteps = tally.mostSteps},

                  .seconds = time.elapsed()};
  };
  try {
    for (std::optional<std::uint64_t> slot;
         !tally.isHopeless() && !time.hasPassed() && (slot = slots.take());) {
      hooks.stopIfCancelled();
      Random random(plan.seed, *slot);
      const rc::Random source(random.next());
      const auto input = cases(source, static_cast<int>(random.between(0, rc::kNominalSize)));
      const Finding finding = input.value().examine();
      tally.count(finding.verdict, finding.betaSteps);
      metBetaStep = metBetaStep || finding.betaSteps > 0;
      if (finding.verdict == Verdict::Failed)
        return report(Verdict::Failed, describeSmallest(input, finding));
      if (finding.verdict == Verdict::Inconclusive) slots.makeUp(*slot);
      hooks.report("testing", tally.tests);
    }
  } catch (const Overtime&) {
    // It comes between two cases, like the end of the time.
  } catch (const Cancelled&) {
    throw Cancelled(report(Verdict::Inconclusive, "the check was interrupted"));
  }
  std::string reason = tally.shortfall(time.hasPassed());
  if (reason.empty() && metBetaStep && tally.withStep == 0)
    reason = "no case that takes a beta-step was conclusive";
  return report(reason.empty() ? Verdict::Passed : Verdict::Inconclusive, reason);
}

}  // namespace closurecheck::detail
