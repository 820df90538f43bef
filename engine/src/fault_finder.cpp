#include "fault_finder.h"

#include <utility>

namespace closurecheck::detail {

FaultFinder::FaultFinder(const Setup& setup, std::vector<CasePtr> stored)
    : settings_(setup.settings),
      account_(*setup.account),
      search_(setup, std::move(stored)),
      limits_(setup),
      subject_(setup.subjects()) {}

std::optional<Fault> FaultFinder::next(const Extent& ceiling, const Deadline& time) {
  std::optional<Failure> failure;
  try {
    for (; (failure = nextFailure(ceiling, time)); failure.reset()) {
      const Trial& trial = failure->trial;
      // To repeat a time-out takes as long again, so the probes come first.
      const bool isTimeOut = trial.timedOut();
      if (!isTimeOut || !limits_.explains({trial})) {
        const std::optional<Reproduction> alone = reproduce(*failure);
        const Reproduction found = alone.value_or(Reproduction{trial, Repeats::Sometimes});
        if ((isTimeOut && found.trial.timedOut()) || !limits_.explains(found))
          return Fault{*failure, alone};
      }
      account_.enter(trial, Fate::Limit);
    }
    return std::nullopt;
  } catch (LimitFinder::Refuted& refuted) {
    // The failure that led to the probe stays open. A run that keeps going gives it up, since it
    // would
    // lead to the same probe again.
    if (failure && settings_.keepsGoing) account_.enter(failure->trial, Fate::NoVerdict);
    if (failure && !settings_.keepsGoing) account_.leaveOpen(*failure);
    return Fault{refuted, reproduce(refuted)};
  }
}

std::optional<Failure> FaultFinder::nextFailure(const Extent& ceiling, const Deadline& deadline) {
  if (ceiling != noBounds) return search_.next(ceiling.meet(limits_.bounds()), deadline);
  std::optional<Failure> failure = limits_.nextOpen();
  if (!failure && !isSearchOver_) failure = search_.next(limits_.bounds());
  if (failure || std::exchange(isSearchOver_, true)) return failure;
  // A case that is declined does not stop the search, so their sizes are looked into only now.
  limits_.examineDeclines();
  return limits_.nextOpen();
}

std::optional<Reproduction> FaultFinder::reproduce(Failure& failure) {
  if (!settings_.learnsLimits() || !mayBeLimit(failure.trial)) unconfirmed_ = failure.trial;
  if (failure.trial.failure().moment == Moment::EndOfInput)
    failure = withCulprit(std::move(failure), *subject_);
  std::optional<Reproduction> alone = reproduceAlone(failure, *subject_);
  if (!alone) alone = blameLater(failure, *subject_);
  subject_->restart();
  unconfirmed_.reset();
  return alone;
}

}  // namespace closurecheck::detail
