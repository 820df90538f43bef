#include "minimiser.h"

#include <algorithm>
#include <set>

#include "closurecheck/shrink.h"
#include "marks.h"

namespace closurecheck::detail {
namespace {

/// In the units of `Subject::cost`.
constexpr std::uint64_t shrinkBudget = 60'000;
/// A machine that must be watched after each answer is too slow for a whole proof.
constexpr std::uint64_t longestWatchedProof = 200;

/// Leaves `minimise`, which would otherwise go on making candidates.
struct OutOfTime {};

/// Small closures have few namings, so many draws meet nearly all that shadow differently.
std::size_t namingsToTry(Size size) {
  constexpr std::array<std::pair<Size, std::size_t>, 2> upToSize{{{6, 96}, {200, 16}}};
  for (const auto& [largest, namings] : upToSize) {
    if (size <= largest) return namings;
  }
  return 3;
}

}  // namespace

Minimiser::Minimiser(Reproduction& found, Subject& subject, const Plan& plan, const Extent& bounds)
    : smallest_(found.trial),
      subject_(subject),
      plan_(plan),
      bounds_(found.trial.asked.isStored() ? noBounds : bounds),
      patience_(found.patience),
      hurried_(patience_ == Patience::Normal ? Patience::Short : patience_),
      leastSize_(plan.supply.domain.family().hasSize(1) ? 1 : 2) {}

std::optional<Trial> Minimiser::failureOf(const Closure& closure, const Deadline& deadline) {
  const std::size_t namings = isNamed() ? namingsToTry(closure.size()) : 1;
  Random random(plan_.supply.seed, closure.hash());
  std::set<std::string> texts;
  for (std::size_t i = 0; i < namings; ++i) {
    if (deadline.hasPassed()) throw OutOfTime();
    Case candidate{closure, Generator::Exhaustive};
    candidate.reach = std::min(smallest_.asked.reach, closure.size());
    const bool keepsStyle = i % 4 != 3 && !smallest_.asked.isStored();
    const std::size_t style = keepsStyle ? smallest_.asked.nameStyle : random.below(nameStyles);
    chooseNames(candidate, style, plan_.wire, random);
    if (isNamed() && !texts.insert(candidate.namedText).second) continue;
    Trial trial = askOracle(candidate, plan_);
    if (!isWithin(trial, bounds_, plan_)) break;
    askMachine(trial, subject_, plan_, hurried_);
    if (trial.failed()) return trial;
  }
  return std::nullopt;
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
  ShrinkOptions effort{.pairs = pairs};
  // A stored case can be huge, and each attempt costs its size.
  if (smallest_.asked.isStored())
    effort.attempts = std::clamp<Size>(50'000'000 / start.size(), 50, effort.attempts);
  const std::uint64_t budget = subject_.cost() + shrinkBudget;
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

void Minimiser::shrinkRoughly(const Deadline& deadline) {
  if (smallest_.failedAs(FailureKind::Timeout)) hurried_ = Patience::Brief;
  descend(deadline, false, false);
}

bool Minimiser::certify(const Deadline& deadline) {
  const SmallClosures small(plan_.supply.domain);
  const std::uint64_t budget =
      patience_ == Patience::Normal ? plan_.certify : std::min(plan_.certify, longestWatchedProof);
  try {
    for (std::uint64_t number = 0; budget > 0; ++number) {
      const Closure candidate = small.at(number);
      cleanUpTo_ = candidate.size() - 1;
      if (candidate.size() >= smallest_.asked.closure.size() || number == budget) break;
      plan_.hooks.report("proving minimality", number + 1);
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
