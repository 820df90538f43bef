#pragma once

#include <functional>

#include "fault_finder.h"
#include "machine_predicate.h"
#include "minimiser.h"
#include "reproduce.h"

namespace closurecheck::detail {

/// What is done with a fault once it has been found: it is seen again, and made small.
class Examiner {
 public:
  /// The time of the run counts from here.
  Examiner(const Setup& setup, FaultFinder& finder) : setup_(setup), finder_(finder) {}

  double secondsOfRun() const { return start_.elapsed(); }

  /// A machine that takes long over the failed case takes long over each candidate.
  ShrinkClock clockFor(const Fault& fault) const {
    const Trial& trial = fault.alone ? fault.alone->trial : fault.failure.trial;
    return {settings_, secondsOfRun(), trial.timedOut() ? 0 : trial.reply.seconds};
  }

  /// For a failure that does not show alone.
  Reproduction reproduceWithOthers(const Failure& failure, const ShrinkClock& clock) const {
    constexpr double shareOfLoops = 0.25;
    const std::unique_ptr<Subject> subject = setup_.subjects();
    subject->guardAsFor(failure.trial);
    // What a tool makes of a case does not depend on how long it runs.
    const std::optional<Reproduction> loop =
        subject->startsSlowly()
            ? std::nullopt
            : reproduceInLoop(failure, *subject, bounds(), clock.upTo(shareOfLoops));
    return loop ? *loop : reproduceWithHistory(failure, *subject, clock.upTo());
  }

  /// Has a witness that repeats alone made small, and then sees whether it always fails alike.
  void examine(Witness& witness, ShrinkClock& clock,
               const std::function<void(Subject&)>& makeSmall) const {
    if (witness.repeats != Repeats::Alone) return;
    const Deadline choosing;
    const std::unique_ptr<Subject> subject = subjectToShrink(witness, setup_);
    clock.leaveOut(choosing.elapsed());
    // Where a time-out has a known cause, every candidate would be as long a silence.
    if (!witness.trial.timedOut() || !witness.trial.isProved()) makeSmall(*subject);
    // A hunt has few starts of a tool to spend, and has seen this failure in a group and alone.
    if (settings_.isHunt() && subject->startsSlowly()) return;
    if (failsSteadily(witness, *subject, clock.upTo(ShrinkClock::proof))) return;
    witness.repeats = Repeats::Sometimes;
    witness.isMinimal = false;
    witness.cleanUpTo = 0;
  }

  void minimise(Witness& witness, ShrinkClock& clock) const {
    if (witness.repeats == Repeats::AfterEarlier)
      minimiseSequence(witness, *setup_.subjects(), settings_, bounds(), clock);
    examine(witness, clock,
            [&](Subject& subject) { minimiseFound(witness, subject, settings_, finder_, clock); });
  }

 private:
  const Extent& bounds() const { return finder_.limits().bounds(); }

  const Setup& setup_;
  const Settings& settings_ = setup_.settings;
  FaultFinder& finder_;
  Deadline start_;
};

}  // namespace closurecheck::detail
