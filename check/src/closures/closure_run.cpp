#include <algorithm>

#include "closure_run.h"
#include "closurecheck/print.h"
#include "closurecheck/read_back.h"
#include "hints.h"

namespace closurecheck::detail {

std::vector<CasePtr> ClosureRun::storedClosures() const {
  constexpr std::size_t widestShown = 100;
  std::vector<CasePtr> stored = storedCases();
  if (!plan_.replay) return stored;
  if (stored.empty()) throw ParseError("--replay", {}, "expected a term or a closure");
  const Closure& closure = caseOf(*stored[0]).closure;
  const Domain& domain = plan_.draws.domain;
  if (domain.contains(closure)) return stored;
  throw InvalidArgument(abbreviate(closure, widestShown) + " is not among the " +
                        name(domain.family()) +
                        (domain.entries == Entries::Values ? " whose entries are values" : "") +
                        " that this check gives a machine");
}

void ClosureRun::checkClosures(std::vector<CasePtr> stored) {
  runEngine(setupOf(machine_.usual, kind_), std::move(stored));
  if (findings_.witness && machine_.guarded && !plan_.settings.keepsGoing) explainWitness();
}

void ClosureRun::explainWitness() {
  constexpr std::uint64_t veryFirstCases = 10;
  Witness& witness = findings_.witness.value();
  const ShrinkClock& clock = findings_.clock.value();
  const Trial& trial = witness.trial;
  // After too high a cost the answer was right, so the options fit.
  if (witness.repeats != Repeats::Alone || trial.failedAs(FailureKind::Cost)) return;
  const bool neverAnswered = trial.timedOut() && (trial.asked->size <= 2 || trial.isProved());
  if (!neverAnswered && witness.until == Moment::Answer) {
    const Deadline deadline = clock.upTo();
    hints_ = hintsOn(trial, machine_, kind_, findings_.bounds, deadline);
    if (deadline.hasPassed()) witness.isCutShort = true;
  }

  // Stepping happens in this process, so it must not repeat a crash.
  const bool isSafe = (trial.failedAs(FailureKind::Wrong) || trial.failedAs(FailureKind::Error)) &&
                      trial.failure().sign != Failed::Sign::Fatal;
  const Closure& closure = caseOf(trial).closure;
  if (plan_.stepper && isSafe) wrongStep_ = findWrongStep(closure, plan_.stepper, plan_.claim);

  if (!findOptions_ || findings_.tally.tests > veryFirstCases || plan_.replay) return;
  // A machine may echo a case without reading it.
  const bool isUnderstood =
      findings_.tally.tests > 1 && trial.actual && answerOf(trial) != readBack(closure);
  // Wrong options are the likeliest cause of a failure at once, so this always gets some time.
  const Deadline deadline(std::max(clock.upTo().remaining(), clock.extra().remaining()));
  if (const auto hint = findOptions_(plan_, findings_.bounds, isUnderstood, deadline))
    hints_.push_back(*hint);
}

}  // namespace closurecheck::detail
