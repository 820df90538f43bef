#include "fault_finder.h"

namespace closurecheck::detail {

FaultFinder::FaultFinder(const Subjects& subjects, const Plan& plan,
                         const std::vector<Case>& stored)
    : plan_(plan),
      search_(subjects, plan, stored, Patience::Normal),
      limits_(subjects, plan, search_.account()),
      subject_(subjects(plan)) {}

std::optional<Fault> FaultFinder::next(const Extent& ceiling, const Deadline& time) {
  std::optional<Failure> failure;
  try {
    for (; (failure = nextFailure(ceiling, time)); failure.reset()) {
      const Trial& trial = failure->trial;
      // To repeat a time-out takes as long again, so the probes come first.
      const bool isTimeOut = trial.failedAs(FailureKind::Timeout);
      if (!isTimeOut || !limits_.explains({trial})) {
        const std::optional<Reproduction> alone = reproduce(*failure);
        const Reproduction found = alone.value_or(Reproduction{trial, Repeats::Sometimes});
        if ((isTimeOut && found.trial.failedAs(FailureKind::Timeout)) || !limits_.explains(found))
          return Fault{*failure, alone};
      }
      search_.account().enter(trial, Fate::Limit);
      // Drawn again within the new bounds, a wide case still covers all that the machine can take.
      isWithin(trial, limits_.bounds(), plan_) ? search_.setAside() : search_.retry();
    }
    return std::nullopt;
  } catch (LimitFinder::Refuted& refuted) {
    if (failure) search_.account().leaveOpen(*failure);
    return Fault{refuted, reproduce(refuted)};
  }
}

std::optional<Failure> FaultFinder::nextFailure(const Extent& ceiling, const Deadline& deadline) {
  if (ceiling != noBounds) return search_.next(ceiling.meet(limits_.bounds()), deadline);
  std::optional<Failure> failure = limits_.nextOpen();
  if (!failure && !isSearchOver_) failure = search_.next(limits_.bounds());
  if (failure || std::exchange(isSearchOver_, true)) return failure;
  // Declining costs the search nothing, so it is looked into afterwards.
  limits_.examineDeclines();
  return limits_.nextOpen();
}

std::optional<Reproduction> FaultFinder::reproduce(Failure& failure) {
  if (!plan_.learnsLimits || !mayBeLimit(failure.trial, plan_)) unconfirmed_ = failure.trial;
  if (failure.trial.failure().moment == Moment::EndOfInput)
    failure = withCulprit(std::move(failure), *subject_, plan_);
  std::optional<Reproduction> alone = reproduceAlone(failure, *subject_, plan_);
  subject_->restart();
  unconfirmed_.reset();
  return alone;
}

}  // namespace closurecheck::detail
