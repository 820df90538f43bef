#include <algorithm>

#include "closurecheck/detail/engine/hunt.h"
#include "fault_finder.h"
#include "machine_predicate.h"
#include "minimiser.h"
#include "shrinking.h"

namespace closurecheck::detail {

namespace {

Likeness likenessFor(const Trial& failed, const Settings& settings) {
  if (settings.keepsGoing) return Likeness::Symptom;
  return failed.kind->keepsSymptom() ? Likeness::SymptomUnlessTimeOut : Likeness::Kind;
}

/// How long to wait for the answer to a candidate.
Wait hasteFor(const Reproduction& found, const Settings& settings) {
  constexpr double leastSeconds = 0.2;
  constexpr double margin = 5;
  if (found.until != Moment::Answer) return {TimeOutPolicy::Full, found.until};
  Wait haste{settings.keepsGoing && found.trial.timedOut() ? TimeOutPolicy::Brief
                                                           : TimeOutPolicy::Adaptive};
  // Where a symptom is kept, a candidate that hangs is of no use unless the failure is a time-out.
  if (likenessFor(found.trial, settings) != Likeness::Kind && !found.trial.timedOut())
    haste.timeout = leastSeconds + margin * found.trial.reply.seconds;
  return haste;
}

/// One descent on a machine. Says whether it ended in time.
bool descendOn(Subject& subject, Reproduction& found, const Extent& bounds,
               const Settings& settings, const Effort& effort) {
  MachinePredicate predicate(found, subject, bounds, hasteFor(found, settings));
  Shrinking shrinking{found.trial, predicate, settings};
  return descend(shrinking, effort);
}

/// The same, but nothing is confirmed.
void descendRoughlyOn(Subject& subject, Reproduction& found, const Extent& bounds,
                      const Settings& settings, const Effort& effort, const Wait& haste) {
  MachinePredicate predicate(found, subject, bounds, haste);
  Shrinking shrinking{found.trial, predicate, settings};
  descendRoughly(shrinking, effort);
}

/// The first two stages. Says whether they ended in time.
bool descendAndScout(Shrinking shrinking, Effort effort, const ShrinkClock& clock) {
  Scout scout(shrinking);
  scout.takeTurn(effort.deadline);
  if (shrinking.isSlow) effort.deadline = clock.upTo(ShrinkClock::ownDescent);
  effort.scout = &scout;
  const bool isInTime = scout.found() || descend(shrinking, effort);
  effort.scout = nullptr;
  if (!isInTime) effort.deadline = clock.upTo(ShrinkClock::proof);
  while (!isInTime && !shrinking.isSlow && scout.takeTurn(effort.deadline)) continue;
  if (!scout.found()) return isInTime;
  shrinking.smallest = *scout.found();
  return descend(shrinking, effort);
}

/// The proof and the thorough descent, each of which must be over by this share of the time.
/// `isInTime` tells of the stages before.
void proveOrDescendThoroughly(Witness& witness, Shrinking shrinking, const ShrinkClock& clock,
                              double share, bool isInTime) {
  // A machine that must be watched after each answer is too slow for a whole proof.
  constexpr std::uint64_t longestWatchedProof = 200;
  const Trial& smallest = witness.trial;
  const std::uint64_t mostCases =
      std::min(shrinking.settings.certify,
               witness.until == Moment::Answer ? unbounded : longestWatchedProof);
  const MinimalityProof proof = proveMinimal(shrinking, mostCases, clock.upTo(share));
  const auto hasTriedAllSmaller = [&] { return proof.untriedSize >= smallest.asked->size; };
  Effort thorough{.likeness = likenessFor(smallest, shrinking.settings),
                  .deadline = clock.upTo(share),
                  .isThorough = true};
  if (thorough.likeness == Likeness::Kind) thorough.likeness = Likeness::KindOrPlainSlip;
  if (!hasTriedAllSmaller() && !descend(shrinking, thorough)) isInTime = false;

  const bool isWhole = smallest.kind->enumeratesAllSpellings();
  witness.isMinimal = hasTriedAllSmaller() && (isWhole || smallest.asked->size == proof.leastSize);
  witness.cleanUpTo = isWhole ? saturatingSubtract(proof.untriedSize, 1) : 0;
  witness.isCutShort = !(isInTime && proof.isInTime) && !hasTriedAllSmaller();
}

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
    descendOn(subject, other, finder.limits().bounds(), settings,
              {likenessFor(other.trial, settings), deadline});
    latest = other.trial;
    if (latest.asked->size >= witness.trial.asked->size) continue;
    witness = std::move(other);
    isReplaced = true;
  }
  return isReplaced;
}

/// The end of a hunt's turn at one descent through a tool, which comes no later than `latest`.
Deadline endOfTurn(const Trial& failed, const Deadline& latest) {
  const double starts = failed.timedOut() ? hunt::waitsInTurn : hunt::startsInTurn;
  return Deadline::earlierOf(latest, Deadline(starts * failed.reply.seconds));
}

/// For a run that keeps going.
void descendToOwnFault(Witness& witness, Subject& subject, const Extent& bounds,
                       const Settings& settings, const ShrinkClock& clock) {
  // Each step from a time-out is a wait, in which other faults could be found.
  constexpr double shareOfTimeOut = 0.5;
  const Deadline deadline =
      clock.upTo(witness.trial.timedOut() ? shareOfTimeOut : ShrinkClock::ownDescent);
  const auto descendUntil = [&](const Deadline& end) {
    witness.isCutShort = !descendOn(subject, witness, bounds, settings, {Likeness::Symptom, end});
  };
  if (settings.isHunt() && subject.startsSlowly()) {
    descendUntil(endOfTurn(witness.trial, deadline));
    const std::size_t idioms = witness.trial.kind->rareIdiomsOf(witness.trial).size();
    if (!witness.isCutShort || (idioms > 0 && idioms <= hunt::mostIdiomsBlamed)) return;
  }
  descendUntil(deadline);
}

}  // namespace

void minimise(Witness& witness, Predicate& predicate, const Settings& settings,
              const ShrinkClock& clock) {
  // The user waits for this case alone, so the descent has no budget, and nothing follows the
  // proof.
  const Shrinking shrinking{witness.trial, predicate, settings};
  const bool isInTime = descendAndScout(
      shrinking,
      {likenessFor(witness.trial, settings), clock.upTo(ShrinkClock::ownDescent), unbounded},
      clock);
  proveOrDescendThoroughly(witness, shrinking, clock, 1, isInTime);
}

void minimiseChosen(Witness& witness, Subject& subject, const Settings& settings,
                    const ShrinkClock& clock) {
  MachinePredicate predicate(witness, subject, noBounds, hasteFor(witness, settings));
  minimise(witness, predicate, settings, clock);
}

void minimiseFound(Witness& witness, Subject& subject, const Settings& settings,
                   FaultFinder& finder, ShrinkClock& clock) {
  // A stored case is the user's own, and knows no bounds. The others may fall in the search below.
  const Extent& bounds = witness.wasStored ? noBounds : finder.limits().bounds();
  const auto usualEffort = [&] {
    return Effort{likenessFor(witness.trial, settings), clock.upTo(ShrinkClock::descent)};
  };
  // The later stages take any fault, and would make every failure the commonest one.
  if (settings.keepsGoing) return descendToOwnFault(witness, subject, bounds, settings, clock);
  MachinePredicate first(witness, subject, bounds, hasteFor(witness, settings));
  bool isInTime = descendAndScout({witness.trial, first, settings}, usualEffort(), clock);
  if (!witness.wasStored && !witness.trial.isProved()) {
    const Deadline deadline = clock.extra();
    const bool isReplaced = searchBelow(witness, subject, settings, finder, deadline);
    clock.leaveOut(deadline.elapsed());
    if (isReplaced) isInTime = descendOn(subject, witness, bounds, settings, usualEffort());
  }
  MachinePredicate last(witness, subject, bounds, hasteFor(witness, settings));
  proveOrDescendThoroughly(witness, {witness.trial, last, settings}, clock, ShrinkClock::proof,
                           isInTime);
}

Trial coreOf(Witness witness, const Setup& setup, const Extent& bounds, const ShrinkClock& clock) {
  if (witness.repeats != Repeats::Alone || witness.trial.isProved() || witness.isCutShort)
    return witness.trial;
  descendRoughlyOn(*subjectToShrink(witness, setup), witness, bounds, setup.settings,
                   {Likeness::Any, clock.upTo()}, hasteFor(witness, setup.settings));
  return witness.trial;
}

bool shrinkToItsNeeds(Reproduction& found, const Setup& setup, const Extent& bounds,
                      const Deadline& deadline) {
  // Each candidate that hangs would be as long a wait.
  if (found.trial.timedOut()) return false;
  const Traits given = setup.kind.traitsOf(found.trial);
  const std::unique_ptr<Subject> subject = subjectToShrink(found, setup);
  subject->setAside([&](const Trial& failed) {
    const Traits needs = setup.kind.needsOf(failed);
    return !std::includes(given.begin(), given.end(), needs.begin(), needs.end());
  });
  return descendOn(*subject, found, bounds, setup.settings, {Likeness::Symptom, deadline});
}

bool shrinkInBatches(Reproduction& found, const Setup& setup, const Extent& bounds,
                     const ShrinkClock& clock) {
  const std::unique_ptr<Subject> subject = setup.subjects();
  // A guard may hide the failure, and is of use only where candidates crash.
  if (found.trial.reply.wasUnguarded && found.trial.actual)
    subject->setGuarding(Guarding::AfterCrash);
  const Deadline deadline = endOfTurn(found.trial, clock.upTo(ShrinkClock::proof));
  descendRoughlyOn(*subject, found, bounds, setup.settings, {Likeness::Symptom, deadline},
                   hasteFor(found, setup.settings));
  return !deadline.hasPassed();
}

void shrinkRoughly(Reproduction& found, Subject& subject, const Settings& settings,
                   const Extent& bounds) {
  constexpr std::uint64_t roughBudget = 3'000;
  descendRoughlyOn(subject, found, bounds, settings,
                   {likenessFor(found.trial, settings), Deadline(), roughBudget, roughBudget},
                   found.trial.timedOut() ? Wait{TimeOutPolicy::Brief} : hasteFor(found, settings));
  subject.restart();
}

}  // namespace closurecheck::detail
