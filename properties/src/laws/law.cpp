#include "closurecheck/law.h"

#include "plan/plan.h"
#include "run/deadline.h"
#include "run/tally.h"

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
  const Plan plan(options, Target::Function);
  const Deadline time(plan.schedule.time);
  Report report{.seed = plan.supply.seed};
  bool metBetaStep = false;
  const auto isOver = [&] { return isHopeless(report) || time.hasPassed(); };
  for (std::uint64_t slot = 0; slot < plan.schedule.tests && !isOver(); ++slot) {
    Random random(plan.supply.seed, slot);
    for (bool settled = !isInShard(slot, plan.schedule.shard); !settled && !isOver();) {
      plan.hooks.stopIfCancelled();
      const rc::Random source(random.next());
      const auto drawn = cases(source, static_cast<int>(random.between(0, rc::kNominalSize)));
      const Finding finding = drawn.value().examine();
      metBetaStep = metBetaStep || finding.betaSteps > 0;
      settled = finding.verdict != Verdict::Inconclusive;
      report.inconclusive += settled ? 0 : 1;
      if (settled) countConclusive(report, finding.betaSteps);
      if (finding.verdict != Verdict::Failed) continue;
      report.verdict = Verdict::Failed;
      report.reason = describeSmallest(drawn, finding);
      return report;
    }
    plan.hooks.report("testing", report.tests);
  }
  concludeWithoutFailure(report, metBetaStep, time.hasPassed());
  return report;
}

}  // namespace closurecheck::detail
