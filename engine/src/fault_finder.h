#pragma once

#include <utility>

#include "limit_finder.h"
#include "minimiser.h"
#include "search.h"

namespace closurecheck::detail {

/// A failure that is no limit of the machine's.
struct Fault {
  Failure failure;
  /// Empty if it does not show in a fresh machine.
  std::optional<Reproduction> alone;

  /// One time-out that cannot be repeated may be a busy computer, or a race in the machine.
  bool mayBeAccident() const { return !alone && failure.trial.timedOut(); }
  bool awaitsFullWait() const { return alone && alone->wait != TimeOutPolicy::Full; }
};

/// A search that learns the machine's limits on its way, and stops only at faults.
class FaultFinder {
 public:
  FaultFinder(const Setup& setup, const Steering& steering, std::vector<CasePtr> stored)
      : settings_(setup.settings),
        account_(*setup.account),
        search_(setup, steering, std::move(stored)),
        limits_(setup),
        subject_(setup.subjects()) {}

  /// The next fault within `ceiling` and the limits.
  std::optional<Fault> next(const Extent& ceiling = noBounds, const Deadline& time = Deadline()) {
    std::optional<Failure> failure;
    try {
      for (; (failure = nextFailure(ceiling, time)); failure.reset()) {
        const Trial& trial = failure->trial;
        // A long run that is too slow for a brief wait would use up the time of a hunt.
        if (trial.timedOut() && trial.asked->patience > 1 && search_.isHuntWithVerdict()) continue;
        // A hunt shrinks a hang first, so that it has to wait in full only once.
        if (search_.isHuntWithVerdict() && isMadeEndless(trial) && trial.earlierInBatch.empty())
          return Fault{*failure, Reproduction{.trial = trial, .wait = TimeOutPolicy::Brief}};
        // To repeat a time-out takes as long again, so the probes come first. In a hurry it may
        // well be none.
        const bool probesFirst = trial.timedOut() && !search_.isHurried();
        if (!probesFirst || !isLimit({trial})) {
          const std::optional<Reproduction> alone = reproduce(*failure);
          if (!alone && trial.timedOut() && search_.isHurried()) continue;
          const Reproduction found = alone.value_or(Reproduction{trial, Repeats::Sometimes});
          if ((probesFirst && found.trial.timedOut()) || !isLimit(found))
            return Fault{*failure, alone};
        }
        account_.enter(trial, Fate::Limit);
      }
      return std::nullopt;
    } catch (LimitFinder::Refuted& refuted) {
      // The failure that led to the probe stays open. A run that keeps going gives it up, since it
      // would lead to the same probe again.
      if (failure && settings_.keepsGoing) account_.enter(failure->trial, Fate::NoVerdict);
      if (failure && !settings_.keepsGoing) account_.leaveOpen(*failure);
      return Fault{refuted, reproduce(refuted)};
    }
  }

  Search& search() { return search_; }
  const LimitFinder& limits() const { return limits_; }
  /// While `next` looks into a failure that cannot be a limit, that failure.
  const std::optional<Trial>& unconfirmed() const { return unconfirmed_; }

 private:
  std::optional<Failure> nextFailure(const Extent& ceiling, const Deadline& deadline) {
    if (ceiling != noBounds) return search_.next(ceiling.meet(limits_.bounds()), deadline);
    std::optional<Failure> failure = limits_.nextOpen();
    if (!failure && !isSearchOver_) failure = search_.next(limits_.bounds());
    if (failure || search_.hasPooled() || std::exchange(isSearchOver_, true)) return failure;
    // A case that is declined does not stop the search, so their sizes are looked into only now.
    limits_.examineDeclines();
    return limits_.nextOpen();
  }

  /// The runtime has answered the case as it was written, and no tool makes so short a run so slow.
  bool isMadeEndless(const Trial& trial) const {
    constexpr std::uint64_t stepsOfShortRun = 10'000;
    return subject_->setsCasesAside() && trial.timedOut() && !trial.reply.isOfTool &&
           trial.extent()[Dimension::Steps] < stepsOfShortRun;
  }

  bool isLimit(const Reproduction& found) {
    return !isMadeEndless(found.trial) && limits_.explains(found);
  }

  std::optional<Reproduction> reproduce(Failure& failure) {
    if (!settings_.learnsLimits() || !mayBeLimit(failure.trial)) unconfirmed_ = failure.trial;
    if (failure.trial.failure().moment == Moment::EndOfInput)
      failure = withCulprit(std::move(failure), *subject_);
    subject_->guardAsFor(failure.trial);
    std::optional<Reproduction> alone = reproduceAlone(failure, *subject_);
    if (alone) {
      const Reply& first = failure.trial.reply;
      // A guard does not keep a file from being refused.
      const bool mayNeedNoGuard = first.wasUnguarded && !first.isOfTool && !first.wasNamed;
      if (first.wasInBatch) alone->company = mayNeedNoGuard ? Company::Unguarded : Company::Any;
      alone->isNamedInBatch = first.wasNamed;
    } else {
      alone = blameLater(failure, *subject_);
    }
    if (!alone && subject_->startsSlowly() && !failure.trial.timedOut())
      alone = aloneOnceShrunk(failure.trial);
    subject_->restart();
    unconfirmed_.reset();
    return alone;
  }

  /// The names that a minifier chooses depend on the whole file, so a case may need any others
  /// beside it until it is small. Candidates have those, and go many to a start.
  std::optional<Reproduction> aloneOnceShrunk(const Trial& failed) {
    if (!subject_->askAfter({&failed.asked, 1}, failed, Moment::Answer).failed())
      return std::nullopt;
    Reproduction inFile{failed};
    shrinkRoughly(inFile, *subject_, settings_, limits_.bounds());
    if (inFile.trial.asked == failed.asked) return std::nullopt;
    return reproduceAlone({inFile.trial}, *subject_);
  }

  const Settings& settings_;
  Account& account_;
  Search search_;
  LimitFinder limits_;
  std::unique_ptr<Subject> subject_;
  std::optional<Trial> unconfirmed_;
  bool isSearchOver_ = false;
};

}  // namespace closurecheck::detail
