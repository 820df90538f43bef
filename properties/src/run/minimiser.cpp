#include "minimiser.h"

#include <algorithm>

#include "cases/case_source.h"
#include "closurecheck/shrink.h"

namespace closurecheck::detail {
namespace {

/// In the units of `Subject::cost`.
constexpr std::uint64_t shrinkBudget = 60'000;
constexpr std::uint64_t roughShrinkBudget = 3'000;
/// A machine that must be watched after each answer is too slow for a whole proof.
constexpr std::uint64_t longestWatchedProof = 200;

/// Leaves `minimise`, which would otherwise go on making candidates.
struct OutOfTime {};

}  // namespace

Minimiser::Minimiser(Reproduction& found, Subject& subject, const Plan& plan, const Extent& bounds)
    : smallest_(found.trial),
      subject_(subject),
      plan_(plan),
      bounds_(found.trial.asked.isStored() ? noBounds : bounds),
      patience_(found.patience),
      hurried_(patience_ == Patience::Normal ? Patience::Short : patience_),
      leastSize_(plan.supply.domain.family().hasSize(1) ? 1 : 2),
      budget_(shrinkBudget) {}

std::optional<Trial> Minimiser::failureOf(const Closure& closure, const Deadline& deadline) {
  for (const Case& candidate : spellingsOf(closure, smallest_.asked, plan_)) {
    if (deadline.hasPassed()) throw OutOfTime();
    Trial trial = askOracle(candidate, plan_);
    if (!isWithin(trial, bounds_, plan_)) break;
    askMachine(trial, subject_, plan_, hurried_);
    if (trial.failed()) return trial;
  }
  return std::nullopt;
}

std::size_t Minimiser::closuresToForesee(const Closure& like) const {
  if (subject_.prefetchSize() == 1) return 1;
  // Most of a group is wasted once one member fails, and large ones are dear to write.
  constexpr Size sizeOfGroup = 20'000;
  constexpr std::size_t smallestGroup = 4;
  const std::size_t spellings = spellingsOf(like, smallest_.asked, plan_).size();
  return std::max(smallestGroup, std::min<std::size_t>(2 * subject_.prefetchSize() / spellings,
                                                       sizeOfGroup / like.size()));
}

void Minimiser::foresee(const std::vector<Closure>& closures) {
  std::vector<Case> coming;
  for (const Closure& closure : closures) {
    for (const Case& candidate : spellingsOf(closure, smallest_.asked, plan_)) {
      if (!isWithin(askOracle(candidate, plan_), bounds_, plan_)) break;
      coming.push_back(candidate);
    }
  }
  subject_.prefetch(coming);
}

bool Minimiser::confirm(Trial& trial) {
  subject_.restart();
  Trial again = runTrial(trial.asked, subject_, plan_, patience_);
  if (!again.failed()) return false;
  trial = std::move(again);
  return true;
}

bool Minimiser::descend(const Deadline& deadline, bool pairs, bool confirmsEach) {
  const Closure start = smallest_.asked.closure;
  const FailureKind kind = smallest_.failure().kind;
  ShrinkOptions effort{.pairs = pairs,
                       .groupSize = [&](const Closure& from) { return closuresToForesee(from); },
                       .foresee = [&](const std::vector<Closure>& group) { foresee(group); }};
  // A stored case can be huge, and each attempt costs its size.
  if (smallest_.asked.isStored())
    effort.attempts = std::clamp<Size>(50'000'000 / start.size(), 50, effort.attempts);
  const std::uint64_t budget = subject_.cost() + budget_;
  effort.attempts = std::min(effort.attempts, budget_);
  const auto fails = [&](const Closure& candidate) {
    plan_.hooks.report("shrinking", ++tried_);
    std::optional<Trial> trial =
        subject_.cost() < budget ? failureOf(candidate, deadline) : std::nullopt;
    if (!trial || !trial->failedAs(kind) ||
        (confirmsEach && !(confirm(*trial) && trial->failedAs(kind))))
      return false;
    smallest_ = std::move(*trial);
    return true;
  };
  try {
    minimise(start, plan_.supply.domain, fails, effort);
    return true;
  } catch (const OutOfTime&) {
    return false;
  }
}

bool Minimiser::shrink(const Deadline& deadline, bool pairs) {
  const Trial start = smallest_;
  // Restarts are dear, so each step is confirmed only if the result of a quick descent is not.
  const bool finished = descend(deadline, pairs, false);
  if (smallest_.asked.closure == start.asked.closure ||
      (confirm(smallest_) && smallest_.failedAs(start.failure().kind)))
    return finished;
  smallest_ = start;
  return descend(deadline, pairs, true);
}

void Minimiser::shrinkRoughly() {
  if (smallest_.failedAs(FailureKind::Timeout)) hurried_ = Patience::Brief;
  budget_ = roughShrinkBudget;
  descend(Deadline(), false, false);
  subject_.restart();
}

bool Minimiser::certify(const Deadline& deadline) {
  const SmallClosures small(plan_.supply.domain);
  const std::uint64_t budget =
      patience_ == Patience::Normal ? plan_.certify : std::min(plan_.certify, longestWatchedProof);
  try {
    for (std::uint64_t number = 0, foreseen = 0; budget > 0; ++number) {
      const Closure candidate = small.at(number);
      cleanUpTo_ = candidate.size() - 1;
      if (candidate.size() >= smallest_.asked.closure.size() || number == budget) break;
      plan_.hooks.report("proving minimality", number + 1);
      if (const std::size_t count = number < foreseen ? 1 : closuresToForesee(candidate);
          count > 1) {
        std::vector<Closure> group;
        for (foreseen = number;
             group.size() < count && small.at(foreseen).size() < smallest_.asked.closure.size();)
          group.push_back(small.at(foreseen++));
        foresee(group);
      }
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

}  // namespace closurecheck::detail
