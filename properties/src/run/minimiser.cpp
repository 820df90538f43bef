#include "run/minimiser.h"

#include <algorithm>
#include <set>

#include "closurecheck/shrink.h"
#include "plan/plan.h"

namespace closurecheck::detail {
namespace {

/// In the units of `Subject::cost`.
constexpr std::uint64_t shrinkBudget = 60'000;

}  // namespace

Minimiser::Minimiser(Trial failed, Subject& subject, const Plan& plan, Patience patience)
    : smallest_(std::move(failed)),
      subject_(subject),
      plan_(plan),
      patience_(patience),
      domain_(plan.supply.domain) {}

void Minimiser::run() {
  // Pairs of moves are many, and needless where the proof settles the matter.
  shrink(false);
  certify();
  if (!isProvedMinimal()) shrink(true);
}

std::optional<Trial> Minimiser::failureOf(const Closure& closure, std::string_view activity) {
  plan_.hooks.report(activity, ++tried_);
  const bool isNamed = plan_.wire.cases.notation == Notation::Named;
  const std::size_t namings = !isNamed ? 1 : closure.size() > 200 ? 3 : 16;
  Random random(plan_.supply.seed, closure.hash());
  std::set<std::string> texts;
  for (std::size_t i = 0; i < namings; ++i) {
    Case candidate{closure, Generator::Exhaustive};
    const bool keepsStyle = i % 4 != 3 && !smallest_.asked.isStored();
    const std::size_t style = keepsStyle ? smallest_.asked.nameStyle : random.below(nameStyles);
    chooseNames(candidate, style, plan_.wire, random);
    if (isNamed && !texts.insert(candidate.namedText).second) continue;
    Trial trial = runTrial(candidate, subject_, plan_,
                           patience_ == Patience::Normal ? Patience::Short : patience_);
    if (trial.failed()) return trial;
    if (!trial.expected) break;
  }
  return std::nullopt;
}

bool Minimiser::confirms(Trial& trial) {
  subject_.restart();
  trial = runTrial(trial.asked, subject_, plan_, patience_);
  return trial.failed();
}

void Minimiser::shrink(bool pairs) {
  const Trial start = smallest_;
  ShrinkOptions effort{.pairs = pairs};
  // A stored case can be huge, and each attempt costs its size.
  if (start.asked.isStored())
    effort.attempts =
        std::clamp<Size>(50'000'000 / start.asked.closure.size(), 50, effort.attempts);
  // Restarts are dear, so each step is confirmed only if the result of a quick descent is not.
  for (const bool confirmEach : {false, true}) {
    const std::uint64_t budget = subject_.cost() + shrinkBudget;
    const auto isSameKind = [&](const Trial& trial) {
      return trial.failedAs(start.failure().kind);
    };
    const auto fails = [&](const Closure& candidate) {
      std::optional<Trial> trial =
          subject_.cost() < budget ? failureOf(candidate, "shrinking") : std::nullopt;
      if (!trial || !isSameKind(*trial) ||
          (confirmEach && !(confirms(*trial) && isSameKind(*trial))))
        return false;
      smallest_ = std::move(*trial);
      return true;
    };
    const Closure result = minimise(start.asked.closure, domain_, fails, effort);
    if (confirmEach || result == start.asked.closure ||
        (confirms(smallest_) && isSameKind(smallest_)))
      return;
    smallest_ = start;
  }
}

void Minimiser::certify() {
  const SmallClosures small(domain_);
  // A machine that must be watched after each answer is too slow for the whole budget.
  const std::uint64_t budget = patience_ == Patience::Lingering
                                   ? std::min<std::uint64_t>(plan_.certify, 200)
                                   : plan_.certify;
  tried_ = 0;
  for (std::uint64_t number = 0; budget > 0; ++number) {
    const Closure candidate = small.at(number);
    cleanUpTo_ = candidate.size() - 1;
    if (candidate.size() >= smallest_.asked.closure.size() || number == budget) return;
    std::optional<Trial> trial = failureOf(candidate, "proving minimality");
    if (!trial || !confirms(*trial)) continue;
    smallest_ = std::move(*trial);
    return;
  }
}

}  // namespace closurecheck::detail
