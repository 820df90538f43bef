
#include "closurecheck/detail/bisect.h"
#include "closurecheck/detail/runners/diagnostics.h"
#include "shrinking.h"

namespace closurecheck::detail {

namespace {

bool isPlainSlip(const Trial& failed) {
  return failed.failedAs(FailureKind::Wrong) ||
         (failed.failedAs(FailureKind::Error) && failed.failure().sign == Failed::Sign::None &&
          !namesLimit(failed.complaint()));
}

bool mayFollow(const Trial& failed, const Trial& smaller, Likeness likeness) {
  if (failed.timedOut() && likeness != Likeness::Symptom) return true;
  const bool isOfKind = smaller.failedAs(failed.failure().kind);
  switch (likeness) {
    case Likeness::Symptom:
    case Likeness::SymptomUnlessTimeOut: return failed.symptom() == smaller.symptom();
    case Likeness::Kind: return isOfKind;
    case Likeness::KindOrPlainSlip:
      return isOfKind || (isPlainSlip(failed) && isPlainSlip(smaller));
    case Likeness::Any: break;
  }
  return !smaller.timedOut();
}

bool isOutdone(const Effort& effort) { return effort.scout != nullptr && effort.scout->found(); }

enum class Confirms { Nothing, EachStep };

/// Where candidates go in groups, gives the first failures that took the place of the smallest.
std::vector<Trial> descendOnce(Shrinking& shrinking, const Effort& effort, Confirms confirms) {
  constexpr std::size_t longestTrail = 64;
  std::vector<Trial> trail;
  Trial& smallest = shrinking.smallest;
  Predicate& predicate = shrinking.predicate;
  const std::uint64_t lastCost = saturatingAdd(predicate.cost(), effort.budget);
  const auto isOver = [&] {
    return predicate.cost() >= lastCost || isOutdone(effort) || effort.deadline.hasPassed();
  };
  const auto scoutIfDue = [&] {
    if (effort.scout != nullptr && effort.scout->isDue()) effort.scout->takeTurn(effort.deadline);
  };
  const auto mayTakePlace = [&](const Trial& trial) {
    return trial.failed() && mayFollow(smallest, trial, effort.likeness);
  };
  const auto fails = [&](const Candidate& candidate) {
    // In the midst of a group, the scout would displace the answers that have been fetched.
    if (!predicate.takesGroups()) scoutIfDue();
    if (isOver()) return false;
    shrinking.settings.hooks.report("shrinking from size " + std::to_string(smallest.asked->size),
                                    ++shrinking.tried);
    if (effort.scout != nullptr)
      effort.scout->noteAnswersOfDescent(shrinking.spellingsOf(candidate).size());
    std::optional<Trial> trial = shrinking.failureOf(candidate, effort.deadline);
    if (trial && confirms == Confirms::EachStep && mayTakePlace(*trial))
      trial = predicate.confirm(*trial);
    if (!trial || !mayTakePlace(*trial)) return false;
    if (trial->asked->size > smallest.asked->size) return true;
    smallest = std::move(*trial);
    if (predicate.takesGroups() && trail.size() < longestTrail) trail.push_back(smallest);
    return true;
  };
  Descent descent{smallest, effort.attempts, effort.isThorough, fails, isOver};
  if (predicate.takesGroups()) {
    descent.groupSize = [&](const Candidate& like) { return predicate.groupSize(like); };
    descent.prefetch = [&](const std::vector<Candidate>& group) {
      scoutIfDue();
      if (!isOver()) predicate.prefetch(group);
    };
    descent.peek = [&](const Candidate& candidate) -> std::optional<bool> {
      if (!predicate.hasAnswerFor(candidate[0])) return std::nullopt;
      const std::optional<Trial> trial = predicate.test(candidate[0]);
      return trial && mayTakePlace(*trial);
    };
  }
  smallest.kind->shrink(descent);
  return trail;
}

}  // namespace

std::span<const CasePtr> Shrinking::spellingsOf(const Candidate& candidate) const {
  constexpr std::size_t spellingsIfSlow = 2;
  return std::span(candidate).first(isSlow ? std::min(candidate.size(), spellingsIfSlow)
                                           : candidate.size());
}

std::optional<Trial> Shrinking::failureOf(const Candidate& candidate,
                                          const Deadline& deadline) const {
  for (const CasePtr& spelled : spellingsOf(candidate)) {
    settings.hooks.stopIfCancelled();
    if (deadline.hasPassed()) break;
    std::optional<Trial> trial = predicate.test(spelled);
    if (!trial || trial->failed()) return trial;
  }
  return std::nullopt;
}

bool descend(Shrinking& shrinking, const Effort& effort) {
  Trial& smallest = shrinking.smallest;
  const Trial start = smallest;
  const std::vector<Trial> trail = descendOnce(shrinking, effort, Confirms::Nothing);
  const bool isInTime = !effort.deadline.hasPassed();
  if (smallest.asked == start.asked || isOutdone(effort)) return isInTime;
  Trial confirmed = start;
  const auto isConfirmed = [&](const Trial& step) {
    Trial again = shrinking.predicate.confirm(step);
    const bool holds = again.failed() && mayFollow(start, again, effort.likeness);
    if (holds) confirmed = std::move(again);
    return holds;
  };
  const bool isWhole = isConfirmed(smallest);
  // Some step on the way failed only in haste, or only after other cases.
  if (!isWhole)
    lastThatHolds(0, trail.size() + 1,
                  [&](std::size_t steps) { return isConfirmed(trail[steps - 1]); });
  smallest = std::move(confirmed);
  if (isWhole) return isInTime;
  descendOnce(shrinking, effort, Confirms::EachStep);
  return !effort.deadline.hasPassed();
}

void descendRoughly(Shrinking& shrinking, const Effort& effort) {
  descendOnce(shrinking, effort, Confirms::Nothing);
}

}  // namespace closurecheck::detail
