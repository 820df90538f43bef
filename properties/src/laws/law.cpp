#include "closurecheck/law.h"

#include "plan/plan.h"
#include "run/slots.h"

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

/// Slots come one at a time, so `attempt` is never called from another thread.
struct LawTester {
  struct Attempt {
    rc::Shrinkable<LawCase> drawn;
    Finding finding;

    Verdict verdict() const { return finding.verdict; }
  };

  void prepare() const {}
  static std::size_t prefetchSize() { return 1; }
  void foresee(const std::vector<std::uint64_t>& /*block*/, unsigned /*job*/) const {}
  Attempt attempt(std::uint64_t slot, unsigned /*job*/) const {
    plan.hooks.stopIfCancelled();
    Random random(plan.supply.seed, slot);
    const rc::Random source(random.next());
    const auto drawn = cases(source, static_cast<int>(random.between(0, rc::kNominalSize)));
    return {drawn, drawn.value().examine()};
  }
  void postpone(const Attempt& /*failed*/, unsigned /*job*/) const {}
  void record(const Attempt& made, unsigned /*job*/) {
    tally.count(made.verdict(), made.finding.betaSteps);
  }

  const rc::Gen<LawCase>& cases;
  const Plan& plan;
  Tally tally;
};

}  // namespace

Report checkLaw(const rc::Gen<LawCase>& cases, const CheckOptions& options) {
  const Plan plan(options, Target::Function);
  const Deadline time(plan.schedule.time);
  LawTester tester{cases, plan, Tally(plan.supply.seed)};
  Slots slots(plan.schedule, plan.schedule.tests);
  std::optional<LawTester::Attempt> failed;
  try {
    failed = searchSlots(tester, slots, tester.tally, 1, time, plan.hooks);
  } catch (const Cancelled&) {
    conclude(tester.tally.report(), "the check was interrupted");
    throw Cancelled(tester.tally.report());
  }
  Report report = tester.tally.report();
  if (failed) {
    report.verdict = Verdict::Failed;
    report.reason = describeSmallest(failed->drawn, failed->finding);
  } else {
    conclude(report, tester.tally.shortfall(time.hasPassed()));
  }
  report.seconds = time.elapsed();
  return report;
}

}  // namespace closurecheck::detail
