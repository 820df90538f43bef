#include "fault_lister.h"

#include <utility>

#include "known_cases.h"

namespace closurecheck::detail {

void FaultLister::listFrom(const Fault& first, Witness& witness, ShrinkClock& clock) {
  Search& search = finder_.search();
  search.convict(first.failure.trial.asked);
  search.hurry();
  examiner_.minimise(witness, clock);
  makeKnown(witness, clock);
  if (settings_.isHunt() && first.alone && setup_.subjects()->startsSlowly()) {
    const Deadline endOfHunt(*settings_.schedule.time - examiner_.secondsOfRun());
    search.gatherIn(pool_.emplace(first.alone->trial.reply.seconds, endOfHunt));
  }
  while (!isFull()) {
    if (const std::optional<Fault> fault = finder_.next()) {
      search.convict(fault->failure.trial.asked);
      list(*fault, clock);
    } else if (search.hasPooled()) {
      listFromPool(clock);
    } else {
      return resumeCutShort();
    }
  }
}

void FaultLister::list(const Fault& fault, ShrinkClock& clock) {
  const Trial& trial = fault.failure.trial;
  if (!fault.awaitsFullWait())
    account_.enter(trial, fault.mayBeAccident() ? Fate::NoVerdict : Fate::Counterexample);
  const bool isListed =
      fault.alone ? steering_.setsAside(fault.alone->trial) : faults_.hasUnsteadyOneLike(trial);
  if (fault.mayBeAccident() || isListed) return;
  // A failure that needs other cases costs a start for each candidate, so a hunt gives it only as
  // long as it would get once the time is up.
  clock = !fault.alone && settings_.isHunt() ? ShrinkClock(settings_, *settings_.schedule.time)
                                             : examiner_.clockFor(fault);
  Witness& witness = unlisted_.emplace(
      fault.alone ? *fault.alone : examiner_.reproduceWithOthers(fault.failure, clock));
  examiner_.minimise(witness, clock);
  if (holdsInFullWait(witness)) makeKnown(witness, clock);
  unlisted_.reset();
}

/// Empties it. Like any other failure, the first is shrunk even if the time is up.
void FaultLister::listFromPool(ShrinkClock& clock) {
  Search& search = finder_.search();
  for (bool isFirst = true; search.hasPooled();) {
    const FailurePool::Entry pooled = pool_.value().takeSmallest();
    const bool isNew = !steering_.setsAside(pooled.trial);
    if (isNew && (isFull() || (!std::exchange(isFirst, false) && isTimeUp()))) {
      hasLeftUnshrunk_ = true;
    } else if (isNew && !listPooled(pooled.trial, clock)) {
      search.runAgain(pooled);
      continue;
    }
    search.countAsFault(pooled);
  }
}

/// It is shrunk before it is tried alone, which saves starts. Says whether that went well.
bool FaultLister::listPooled(const Trial& failed, ShrinkClock& clock) {
  clock = clockFromNow();
  Witness shrunk(Reproduction{failed});
  shrunk.isCutShort = !shrinkInBatches(shrunk, setup_, bounds(), clock);
  if (shrunk.trial.asked == failed.asked) return false;
  const std::optional<Reproduction> alone = reproduceAlone({shrunk.trial}, *setup_.subjects());
  if (!alone || mayBeLimit(alone->trial)) return false;
  account_.enter(alone->trial, Fate::Counterexample);
  static_cast<Reproduction&>(shrunk) = *alone;
  Witness& witness = unlisted_.emplace(std::move(shrunk));
  if (witness.isCutShort) examiner_.minimise(witness, clock);
  makeKnown(witness, clock);
  unlisted_.reset();
  return true;
}

bool FaultLister::holdsInFullWait(Witness& witness) {
  if (witness.wait == TimeOutPolicy::Full) return true;
  const std::optional<Reproduction> again = reproduceAlone({witness.trial}, *setup_.subjects());
  account_.enter(witness.trial, again ? Fate::Counterexample : Fate::NoVerdict);
  if (again) static_cast<Reproduction&>(witness) = *again;
  return again.has_value();
}

/// To steer round a fault hides any other that needs as much. So one that is rare is left alone,
/// until it comes a second time, unless all that goes is an idiom.
void FaultLister::makeKnown(Witness shrunk, const ShrinkClock& clock) {
  constexpr std::uint64_t testsForCommonFault = 200;
  const std::uint64_t tests = finder_.search().soFar().tally.tests;
  const bool repeatsAlone = shrunk.repeats == Repeats::Alone;
  if (repeatsAlone && !shrunk.isCutShort) shrunk.forms = recastFailures(shrunk, setup_, steering_);
  const Trial latest = shrunk.trial;
  const std::size_t before = faults_.witnesses().size();
  const Witness& fault = faults_.add(std::move(shrunk), [&](const Witness& one) {
    return coreOf(one, unsteered_, bounds(), clock);
  });
  const auto isAlike = [cause = Cause(latest)](const Trial& other) {
    return cause.explains(other);
  };
  const bool isRare = faults_.witnesses().size() > before && tests > testsForCommonFault &&
                      !(pool_ && pool_->hasAny(isAlike));
  const std::vector<std::string> idioms = latest.kind->rareIdiomsOf(latest);
  if ((isRare && idioms.empty()) || !repeatsAlone) return;
  if (settings_.isHunt() && !idioms.empty()) steering_.makeRarer(idioms[0], tests);
  steering_.add(latest);
  steering_.add(fault.trial);
  for (const Trial& form : fault.forms) steering_.add(form);
}

/// A hunt leaves some descents for its end, where they share the time of one.
void FaultLister::resumeCutShort() {
  if (!settings_.isHunt()) return;
  const Deadline deadline = clockFromNow().upTo(ShrinkClock::descent);
  faults_.forEachCutShort([&](Witness& fault) {
    if (fault.repeats == Repeats::Alone && !deadline.hasPassed())
      fault.isCutShort = !shrinkToItsNeeds(fault, unsteered_, bounds(), deadline);
  });
}

void FaultLister::addTo(Findings& findings) const {
  std::vector<Witness> all = faults_.witnesses();
  if (unlisted_ && unlisted_->wait == TimeOutPolicy::Full)
    all.emplace_back(*unlisted_).isCutShort = true;
  if (all.empty()) return;
  findings.witness = all.front();
  findings.further.assign(all.begin() + 1, all.end());
  if (isFull()) {
    findings.warnings.push_back(
        {"the check stopped at " + std::to_string(DistinctFaults::most) + " distinct faults"});
  } else if (hasLeftUnshrunk_) {
    findings.warnings.push_back(
        {"the time ran out before all failures were shrunk, so a longer run may list more faults"});
  }
}

}  // namespace closurecheck::detail
