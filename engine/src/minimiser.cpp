#include "minimiser.h"

#include "closurecheck/detail/runners/diagnostics.h"

namespace closurecheck::detail {
namespace {

/// A wrong index gives a wrong answer in one case, and an error in the next.
bool isPlainSlip(const Trial& failed) {
  return failed.failedAs(FailureKind::Wrong) ||
         (failed.failedAs(FailureKind::Error) && failed.failure().sign == Failed::Sign::None &&
          !namesLimit(failed.complaint()));
}

/// Shrinks one failure within one set of bounds.
class Minimiser {
 public:
  Minimiser(Reproduction& found, Subject& subject, const Settings& settings, const Extent& bounds)
      : smallest_(found.trial),
        until_(found.until),
        subject_(subject),
        settings_(settings),
        bounds_(bounds) {}

  /// Each says whether it finished before the deadline.
  bool shrink(const Deadline& deadline, bool isThorough = false) {
    const Trial start = smallest_;
    const bool finished = descend(deadline, isThorough, false);
    if (smallest_.asked == start.asked || (confirm(smallest_) && mayFollow(start, smallest_)))
      return finished;
    smallest_ = start;
    return descend(deadline, isThorough, true);
  }

  /// The same in turns with the smallest cases, one of which may spare it most of the way.
  bool shrinkOrScout(const Deadline& deadline) {
    try {
      credit_ = scoutingTurn;
      scoutIfDue(deadline);
      const bool finished = shrink(deadline);
      credit_.reset();
      return finished;
    } catch (const OutOfTime&) {
      credit_.reset();
      return false;
    } catch (const Outdone&) {
      credit_.reset();
      return shrink(deadline);
    }
  }

  /// Goes on where the turns ended.
  bool finishScouting(const Deadline& deadline) {
    try {
      while (scout(deadline)) continue;
    } catch (const OutOfTime&) {
      return false;
    } catch (const Outdone&) {
      return shrink(deadline);
    }
    return true;
  }

  bool shrinkThoroughly(const Deadline& deadline) {
    crossesKinds_ = !settings_.keepsSymptom;
    return shrink(deadline, true);
  }

  bool shrinkToCore(const Deadline& deadline) {
    takesAnyFailure_ = true;
    return shrink(deadline);
  }

  bool certify(const Deadline& deadline) {
    // A machine that must be watched after each answer is too slow for a whole proof.
    constexpr std::uint64_t longestWatchedProof = 200;
    const std::uint64_t budget =
        std::min(settings_.certify, until_ == Moment::Answer ? unbounded : longestWatchedProof);
    try {
      for (std::uint64_t number = 0, prefetched = 0; budget > 0; ++number) {
        const Candidate candidate = enumerate(number);
        if (candidate.empty()) break;
        if (number == 0) leastSize_ = candidate[0]->size;
        untriedSize_ = candidate[0]->size;
        if (hasTriedAllSmaller() || number == budget) break;
        settings_.hooks.report("proving minimality", number + 1);
        if (number >= prefetched && subject_.prefetchSize() > 1)
          prefetched = number + prefetchSmall(number, groupSize(candidate));
        std::optional<Trial> trial = failureOf(candidate, deadline);
        if (!trial || !confirm(*trial)) continue;
        smallest_ = std::move(*trial);
        break;
      }
      return true;
    } catch (const OutOfTime&) {
      return false;
    }
  }

  void shrinkRoughly() {
    constexpr std::uint64_t roughBudget = 3'000;
    if (smallest_.timedOut()) hasty_ = {TimeOutPolicy::Brief};
    constexpr std::uint64_t fewestAttempts = 50;
    constexpr std::uint64_t mostSizeOfAttempts = 50'000'000;
    budget_ = attempts_ = roughBudget;
    // A stored case can be huge, each attempt costs its size, and no clock ends this descent.
    if (smallest_.asked->isStored)
      attempts_ = std::clamp(mostSizeOfAttempts / smallest_.asked->size, fewestAttempts, attempts_);
    descend(Deadline(), false, false);
    subject_.restart();
  }

  bool hasTriedAllSmaller() const { return untriedSize_ >= smallest_.asked->size; }
  void noteProof(Witness& witness) const {
    const bool isWhole = smallest_.kind->enumeratesAllSpellings();
    witness.isMinimal = hasTriedAllSmaller() && (isWhole || smallest_.asked->size == leastSize_);
    witness.cleanUpTo = isWhole ? saturatingSubtract(untriedSize_, 1) : 0;
  }

 private:
  // These leave the kind's shrinker, which would otherwise go on making candidates.
  struct OutOfTime {};
  struct OverBudget {};
  struct Outdone {};

  /// The answers that the descent and the scouting each get before it is the other's turn.
  static constexpr std::uint64_t scoutingTurn = 100;

  void scoutIfDue(const Deadline& deadline) {
    if (credit_ < scoutingTurn) return;
    credit_ = 0;
    if (!scout(deadline)) credit_.reset();
  }

  /// One turn. Says whether there are more cases to try, and throws Outdone if one fails.
  bool scout(const Deadline& deadline) {
    constexpr std::uint64_t mostNumbers = 5'000;
    constexpr std::uint64_t mostScouted = 400;
    constexpr std::size_t mostSpellings = 6;
    std::vector<Candidate> group;
    const std::uint64_t end = std::min(mostNumbers, settings_.certify);
    for (std::size_t texts = 0; texts < scoutingTurn && nextScouted_ < end; ++nextScouted_) {
      Candidate next = enumerate(nextScouted_);
      if (next.empty() || next[0]->size >= smallest_.asked->size || scouted_ == mostScouted) break;
      if (const Trial trial = smallest_.kind->expect(next[0]);
          !trial.expected || trial.expected->steps == 0)
        continue;
      next.resize(std::min(next.size(), mostSpellings));
      texts += next.size();
      group.push_back(std::move(next));
      ++scouted_;
    }
    if (subject_.prefetchSize() > 1) prefetch(group);
    for (const Candidate& candidate : group) {
      settings_.hooks.report("trying the smallest cases", ++tried_);
      std::optional<Trial> trial = failureOf(candidate, deadline);
      if (!trial || !confirm(*trial)) continue;
      smallest_ = std::move(*trial);
      nextScouted_ = end;
      throw Outdone();
    }
    return !group.empty();
  }

  bool descend(const Deadline& deadline, bool isThorough, bool confirmsEach) {
    // The user waits for their own case, and has given it a time of its own.
    const bool hasBudget = !settings_.shrinksReplay || isThorough;
    const std::uint64_t end = hasBudget ? subject_.cost() + budget_ : unbounded;
    const auto fails = [&](const Candidate& candidate) {
      if (subject_.prefetchSize() == 1) scoutIfDue(deadline);
      settings_.hooks.report("shrinking from size " + std::to_string(smallest_.asked->size),
                             ++tried_);
      if (subject_.cost() >= end) throw OverBudget();
      if (credit_) *credit_ += candidate.size();
      std::optional<Trial> trial = failureOf(candidate, deadline);
      if (!trial || !mayFollow(smallest_, *trial) ||
          (confirmsEach && !(confirm(*trial) && mayFollow(smallest_, *trial))))
        return false;
      if (trial->asked->size <= smallest_.asked->size) smallest_ = std::move(*trial);
      return true;
    };
    Descent descent{smallest_, attempts_, isThorough, fails};
    if (subject_.prefetchSize() > 1) {
      descent.groupSize = [&](const Candidate& like) { return groupSize(like); };
      descent.prefetch = [&](const std::vector<Candidate>& group) {
        scoutIfDue(deadline);
        if (settings_.hasSlowStarts) paceGroups();
        prefetch(group);
      };
    }
    try {
      smallest_.kind->shrink(descent);
    } catch (const OutOfTime&) {
      return false;
    } catch (const OverBudget&) {
    }
    return true;
  }

  bool mayFollow(const Trial& failed, const Trial& smaller) const {
    if (takesAnyFailure_) return failed.timedOut() || !smaller.timedOut();
    // Each candidate that hangs is a wait, so a time-out would stay large.
    if (failed.timedOut() && !settings_.keepsGoing) return true;
    if (crossesKinds_ && isPlainSlip(failed) && isPlainSlip(smaller)) return true;
    return settings_.keepsSymptom ? failed.symptom() == smaller.symptom()
                                  : smaller.failedAs(failed.failure().kind);
  }

  /// A candidate that hangs is of no use unless the failure is a time-out, so it gets little more
  /// time than that took.
  Wait haste() const {
    constexpr double leastSeconds = 0.2;
    constexpr double margin = 5;
    if (!settings_.keepsSymptom || smallest_.timedOut() || until_ != Moment::Answer) return hasty_;
    return {hasty_.policy, until_, leastSeconds + margin * firstSeconds_};
  }

  /// A failed trial of the candidate, in one of its spellings.
  std::optional<Trial> failureOf(const Candidate& candidate, const Deadline& deadline) {
    for (const CasePtr& spelled : candidate) {
      settings_.hooks.stopIfCancelled();
      if (deadline.hasPassed()) throw OutOfTime();
      Trial trial = smallest_.kind->expect(spelled);
      if (!trial.isWithin(bounds_)) break;
      trial = subject_.ask(std::move(trial), haste());
      if (trial.failed()) return trial;
    }
    return std::nullopt;
  }

  bool confirm(Trial& trial) {
    subject_.restart();
    Trial again = subject_.ask(trial, {.until = until_});
    if (!again.failed()) return false;
    trial = std::move(again);
    return true;
  }

  Candidate enumerate(std::uint64_t number) const {
    return smallest_.kind->enumerate(number, *smallest_.asked);
  }

  /// Most of a group is wasted once one member fails, and large ones are dear to write.
  std::size_t groupSize(const Candidate& like) const {
    constexpr std::uint64_t sizeOfGroup = 20'000;
    constexpr std::uint64_t smallestGroup = 4;
    constexpr std::uint64_t stepsOfSlowCase = 100'000;
    if (smallest_.expected->steps >= stepsOfSlowCase) return 1;
    const std::uint64_t size = like[0]->size;
    if (settings_.hasSlowStarts) return std::max<std::uint64_t>(sizeForTool_ / size, 1);
    return std::max<std::size_t>(
        smallestGroup,
        std::min<std::uint64_t>(2 * subject_.prefetchSize() / like.size(), sizeOfGroup / size));
  }

  /// A tool may be slow to start or slow on each case, so a group should take a few starts' time.
  void paceGroups() {
    constexpr double startsInGroup = 2;
    constexpr std::uint64_t least = 250;
    constexpr std::uint64_t most = 8'000;
    if (lastGroup_) {
      const double starts = lastGroup_->elapsed() / firstSeconds_;
      if (starts < startsInGroup) sizeForTool_ = std::min(2 * sizeForTool_, most);
      if (starts > 2 * startsInGroup) sizeForTool_ = std::max(sizeForTool_ / 2, least);
    }
    lastGroup_.emplace();
  }

  void prefetch(const std::vector<Candidate>& group) {
    std::vector<CasePtr> coming;
    for (const Candidate& candidate : group) {
      for (const CasePtr& spelled : candidate) {
        if (!smallest_.kind->expect(spelled).isWithin(bounds_)) break;
        coming.push_back(spelled);
      }
    }
    subject_.prefetch(coming);
  }

  /// Gives how many of them are smaller than the witness.
  std::size_t prefetchSmall(std::uint64_t first, std::size_t count) {
    std::vector<Candidate> group;
    while (group.size() < count) {
      Candidate next = enumerate(first + group.size());
      if (next.empty() || next[0]->size >= smallest_.asked->size) break;
      group.push_back(std::move(next));
    }
    prefetch(group);
    return group.size();
  }

  Trial& smallest_;
  Moment until_;
  Subject& subject_;
  const Settings& settings_;
  Extent bounds_;
  Wait hasty_{until_ == Moment::Answer ? TimeOutPolicy::Adaptive : TimeOutPolicy::Full, until_};
  /// In the units of `Instance::cost`.
  std::uint64_t budget_ = 60'000;
  std::uint64_t attempts_ = 50'000;
  /// How many answers the descent has had since the last scouting. Empty if there is no more.
  std::optional<std::uint64_t> credit_;
  std::uint64_t nextScouted_ = 0;
  std::uint64_t scouted_ = 0;
  double firstSeconds_ = smallest_.reply.seconds;
  /// The size of all cases of a group together.
  std::uint64_t sizeForTool_ = 2'000;
  std::optional<Deadline> lastGroup_;
  bool takesAnyFailure_ = false;
  bool crossesKinds_ = false;
  std::uint64_t tried_ = 0;
  std::uint64_t leastSize_ = 0;
  /// The proof has tried every case that is smaller than this.
  std::uint64_t untriedSize_ = 0;
};

/// Halves the ceiling wherever the case is large, and says whether there was any such dimension.
bool lowerCeiling(const Trial& trial, Extent& ceiling) {
  if (trial.asked->size < largeFrom(Dimension::Depth)) return false;
  const Extent before = ceiling;
  const auto halve = [&](Dimension dimension) {
    const std::uint64_t size = trial.extent()[dimension];
    if (size < largeFrom(dimension)) return;
    ceiling[dimension] = std::min(ceiling[dimension], std::max(size / 2, largeFrom(dimension) - 1));
  };
  for (const Dimension dimension : allDimensions) {
    if (dimension != Dimension::Text) halve(dimension);
  }
  // Most cases that would show a small fault are long lines too, so text is the last resort.
  if (ceiling == before) halve(Dimension::Text);
  return ceiling != before;
}

/// Says whether it replaced the witness.
bool searchBelow(Witness& witness, Subject& subject, const Settings& settings, FaultFinder& finder,
                 const Deadline& deadline) {
  bool isReplaced = false;
  Extent ceiling = noBounds;
  for (Trial latest = witness.trial; lowerCeiling(latest, ceiling) && !deadline.hasPassed();) {
    subject.restart();
    const std::optional<Fault> fault = finder.next(ceiling, deadline);
    if (!fault || !fault->alone) break;
    Witness other(*fault->alone);
    Minimiser(other, subject, settings, finder.limits().bounds()).shrink(deadline);
    latest = other.trial;
    if (latest.asked->size >= witness.trial.asked->size) continue;
    witness = std::move(other);
    isReplaced = true;
  }
  return isReplaced;
}

void makeSmall(Witness& witness, Subject& subject, const Settings& settings, FaultFinder& finder,
               ShrinkClock& clock) {
  const auto minimiser = [&] {
    return Minimiser(witness, subject, settings,
                     witness.wasStored ? noBounds : finder.limits().bounds());
  };
  // The later stages take any fault, and would make every failure the commonest one.
  if (settings.keepsGoing) {
    witness.isCutShort = !minimiser().shrink(clock.upTo(ShrinkClock::descent));
    return;
  }
  // No search and no advice follow the descent from a case that the user wants shrunk.
  const double ofDescent = settings.shrinksReplay ? ShrinkClock::ownDescent : ShrinkClock::descent;
  Minimiser first = minimiser();
  bool isInTime = first.shrinkOrScout(clock.upTo(ofDescent));
  if (!isInTime) first.finishScouting(clock.upTo(ShrinkClock::proof));
  if (!witness.wasStored && !witness.trial.isProved()) {
    const Deadline deadline = clock.extra();
    const bool isReplaced = searchBelow(witness, subject, settings, finder, deadline);
    clock.leaveOut(deadline.elapsed());
    if (isReplaced) isInTime = minimiser().shrink(clock.upTo(ShrinkClock::descent));
  }
  const double ofProof = settings.shrinksReplay ? 1 : ShrinkClock::proof;
  Minimiser last = minimiser();
  isInTime = last.certify(clock.upTo(ofProof)) && isInTime;
  if (!last.hasTriedAllSmaller()) isInTime = last.shrinkThoroughly(clock.upTo(ofProof)) && isInTime;
  last.noteProof(witness);
  witness.isCutShort = !isInTime && !last.hasTriedAllSmaller();
}

/// Candidates go in batches, unless other cases in the file hide the fault.
std::unique_ptr<Subject> subjectToShrink(const Trial& failed, const Setup& setup) {
  // A large case is slow to compile, and needs few copies to make a large file.
  constexpr std::uint64_t mostCopies = 16;
  constexpr std::uint64_t sizeOfCopies = 1000;
  const std::size_t copies = std::min(sizeOfCopies / (failed.asked->size + 1) + 1, mostCopies);
  std::unique_ptr<Subject> subject = setup.subjects();
  if (subject->prefetchSize() == 1 || failed.timedOut() ||
      subject->askAfter(std::vector(copies, failed.asked), failed, Moment::Answer).failed())
    return subject;
  return unbatched(std::move(subject));
}

}  // namespace

ShrinkClock::ShrinkClock(const Settings& settings, double searched) : searched_(searched) {
  const double usual = settings.hasSlowStarts || settings.shrinksReplay ? 50 : 20;
  constexpr double least = 3;
  const std::optional<double>& time = settings.schedule.time;
  total_ = settings.shrinkTime.value_or(time ? std::clamp(*time - searched, least, usual) : usual);
  if (total_ == 0) total_ = Deadline().remaining();
}

Deadline ShrinkClock::upTo(double share) const {
  constexpr double leastShare = 0.05;
  return Deadline(std::max(share * total_ - (start_.elapsed() - paused_), leastShare * total_));
}

Deadline ShrinkClock::extra() const {
  constexpr double leastShare = 0.15;
  return Deadline(std::clamp(total_ - searched_, leastShare * total_, descent * total_));
}

void minimise(Witness& witness, const Setup& setup, FaultFinder& finder, ShrinkClock& clock) {
  if (witness.repeats != Repeats::Alone) return;
  const Deadline choosing;
  const std::unique_ptr<Subject> subject = subjectToShrink(witness.trial, setup);
  clock.leaveOut(choosing.elapsed());
  // Where a time-out has a known cause, every candidate would be as long a silence.
  if ((!setup.settings.isReplay || setup.settings.shrinksReplay) &&
      !(witness.trial.timedOut() && witness.trial.isProved()))
    makeSmall(witness, *subject, setup.settings, finder, clock);
  if (failsSteadily(witness, *subject, clock.upTo(ShrinkClock::proof))) return;
  witness.repeats = Repeats::Sometimes;
  witness.isMinimal = false;
  witness.cleanUpTo = 0;
}

Witness coreOf(Witness witness, const Setup& setup, const Extent& bounds,
               const ShrinkClock& clock) {
  if (witness.repeats != Repeats::Alone || witness.trial.isProved()) return witness;
  const std::unique_ptr<Subject> subject = subjectToShrink(witness.trial, setup);
  witness.isCutShort =
      !Minimiser(witness, *subject, setup.settings, bounds).shrinkToCore(clock.upTo());
  return witness;
}

void shrinkRoughly(Reproduction& found, Subject& subject, const Settings& settings,
                   const Extent& bounds) {
  Minimiser(found, subject, settings, bounds).shrinkRoughly();
}

}  // namespace closurecheck::detail
