#include "fault_finder.h"

#include "marks.h"
#include "minimiser.h"
#include "symptom.h"

namespace closurecheck::detail {

FaultFinder::FaultFinder(const Subjects& subjects, const Plan& plan,
                         const std::vector<Case>& stored, Patience patience)
    : plan_(plan),
      patience_(patience),
      search_(subjects, plan, stored, patience),
      limits_(subjects, plan),
      subject_(subjects(plan)) {}

std::optional<Fault> FaultFinder::next(const Extent& ceiling, const Deadline& deadline) {
  while (std::optional<Failure> failure = search_.next(ceiling.meet(limits_.bounds()), deadline)) {
    if (failure->trial.failure().isAtEnd) {
      unconfirmed_ = failure->trial;
      failure = withCulprit(std::move(*failure), *subject_, plan_);
    }
    const Trial& trial = failure->trial;
    const bool isSuspect = plan_.learnsLimits && mayBeLimit(trial, plan_);
    if (!isSuspect) unconfirmed_ = trial;
    // To repeat a time-out takes as long again, so the rulers come first.
    if (isSuspect && trial.failedAs(FailureKind::Timeout) &&
        limits_.rule(trial, patience_) == LimitFinder::Ruling::Excluded) {
      search_.retry();
      continue;
    }
    std::optional<Reproduction> alone = reproduceAlone(*failure, *subject_, plan_);
    subject_->restart();
    unconfirmed_.reset();
    if (!isLimit(alone.value_or(Reproduction{trial}), alone.has_value()))
      return Fault{std::move(*failure), std::move(alone)};
    // Drawn again within the new bounds, a wide case still covers all that the machine can take.
    if (isWithin(trial, limits_.bounds(), plan_)) {
      search_.setAside();
    } else {
      search_.retry();
    }
  }
  return std::nullopt;
}

bool FaultFinder::isLimit(const Reproduction& reproduced, bool isAlone) {
  const Trial& trial = reproduced.trial;
  if (!plan_.learnsLimits || !mayBeLimit(trial, plan_)) return false;
  const LimitFinder::Ruling ruling = limits_.rule(trial, reproduced.patience);
  if (ruling != LimitFinder::Ruling::Unexplained) return ruling == LimitFinder::Ruling::Excluded;
  if (!limits_.recursWithSize(trial, reproduced.patience)) return false;
  // A small fault can hide in a large case, and fail in the same words as a limit.
  constexpr double longestLook = 2;
  const Deadline look = Deadline::earlierOf(Deadline(longestLook), limits_.allowance());
  Reproduction shrunk = reproduced;
  if (isAlone) Minimiser(shrunk, *subject_, plan_, limits_.bounds()).shrinkRoughly(look);
  subject_->restart();
  limits_.charge(look.elapsed());
  // On brief patience a case seems to time out well below the real limit.
  const bool isTimeout = trial.failedAs(FailureKind::Timeout);
  return limits_.excludeByLikeness(isTimeout && mayBeLimit(shrunk.trial, plan_) ? trial
                                                                                : shrunk.trial);
}

}  // namespace closurecheck::detail
