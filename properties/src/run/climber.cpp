#include "climber.h"

#include <iomanip>
#include <sstream>

#include "closurecheck/reference.h"
#include "oracle/measure.h"

namespace closurecheck::detail {
namespace {

constexpr Size lowHeight = 2;
constexpr double marginOnControl = 10;
/// Shorter times may be the scheduler's.
constexpr double leastTellingTime = 0.1;

std::string inSeconds(double seconds) {
  std::ostringstream text;
  text << std::setprecision(2) << seconds << " s";
  return text.str();
}

std::string againstControl(double seconds) {
  return ", though a control of the same size that needs no sharing took " + inSeconds(seconds);
}

}  // namespace

Climber::Climber(const Machine& machine, const Plan& plan)
    : plan_(plan), subject_(machine.guarded(plan_)) {}

Case Climber::caseOf(const Tower& tower) const {
  Case made{tower.closure(), Generator::Live};
  // Towers of one context are spelled alike at every height.
  Random random(plan_.supply.seed, tower.context.hash());
  const std::size_t style = random.below(stylesOn(plan_.wire));
  chooseNames(made, style, plan_.wire, random);
  return made;
}

bool Climber::admits(const Tower& tower) const {
  if (!isSteep(tower, plan_.claim.strategy)) return false;
  const Extent bounds = plan_.statedBounds.meet(plan_.knownLimits);
  const auto fits = [&](const Case& asked) {
    if (asked.isUnspellable) return false;
    if (bounds == noBounds) return true;
    Extent extent = extentAsSent(asked, plan_);
    extent[Dimension::Steps] = costsOf(asked, plan_).value().reference.byNeed;
    return extent.isWithin(bounds);
  };
  return fits(caseOf(tower)) && fits(caseOf(tower.control()));
}

Trial Climber::askLow(const Tower& tower) {
  Trial trial = runTrial(caseOf(tower.withHeight(lowHeight)), *subject_, plan_, Patience::Normal);
  isWarm_ = trial.is<Agreed>();
  return trial;
}

void Climber::warmUp() {
  if (std::exchange(isWarm_, true)) return;
  subject_->ask(caseOf({Term::var(0), 0}), Patience::Normal);
}

Climber::Timed Climber::ask(const Case& asked, Patience patience, std::optional<double> timeout) {
  plan_.hooks.stopIfCancelled();
  warmUp();
  Trial trial{asked};
  trial.expected = run(Reference::Lazy, asked.closure, {plan_.claim.strategy});
  trial.costs = costsOf(asked, plan_);
  const double usual = std::exchange(plan_.pacing.timeout, timeout.value_or(plan_.pacing.timeout));
  const Deadline start;
  askMachine(trial, *subject_, plan_, patience);
  plan_.pacing.timeout = usual;
  isWarm_ = trial.answer().has_value();
  return {std::move(trial), start.elapsed()};
}

Climber::Timed Climber::climb(const Case& asked, const Tower& control) {
  Timed first = ask(asked, Patience::Normal);
  if (!first.trial.failedAs(FailureKind::Timeout)) return first;
  // The computer may grow busy at any time, so the control is timed on both sides of the repeat.
  const Timed before = ask(caseOf(control), Patience::Normal);
  if (!before.trial.is<Agreed>()) return {{asked}, first.seconds};
  const double waited = std::max(plan_.pacing.timeout, marginOnControl * before.seconds);
  Timed again = ask(asked, Patience::Normal, waited);
  if (!again.trial.failedAs(FailureKind::Timeout)) return again;
  const Timed after = ask(caseOf(control), Patience::Normal);
  if (!after.trial.is<Agreed>() || marginOnControl * after.seconds > 2 * waited)
    return {{asked}, first.seconds};
  again.trial.outcome =
      Failed{FailureKind::Cost, "it timed out twice, the second time after " + inSeconds(waited) +
                                    againstControl(after.seconds)};
  return again;
}

Trial Climber::climb(const Tower& tower) {
  auto [trial, seconds] = climb(caseOf(tower), tower.control());
  if (!isRefusal(trial) || seconds < 2 * leastTellingTime) return trial;
  if (const auto growth = growthOf(tower, seconds))
    trial.outcome = Failed{FailureKind::Cost, *growth};
  return trial;
}

std::optional<std::string> Climber::growthOf(const Tower& tower, double secondsToGiveUp) {
  const auto bar = [](const Timed& control) {
    return std::max(leastTellingTime, marginOnControl * control.seconds);
  };
  const Timed before = ask(caseOf(tower.control()), Patience::Normal);
  if (!before.trial.is<Agreed>() || secondsToGiveUp < bar(before)) return std::nullopt;
  for (Size height = lowHeight; height < tower.height; ++height) {
    const Case lower = caseOf(tower.withHeight(height));
    const Timed first = ask(lower, Patience::Normal);
    if (!first.trial.is<Agreed>()) break;
    if (first.seconds < bar(before)) continue;
    const Timed after = ask(caseOf(tower.control()), Patience::Normal);
    const Timed again = ask(lower, Patience::Normal);
    if (!again.trial.is<Agreed>() || again.seconds < std::max(bar(before), bar(after))) continue;
    return "it gave up, and took " + inSeconds(again.seconds) + " on only " +
           std::to_string(height) + " of the levels" + againstControl(after.seconds);
  }
  return std::nullopt;
}

bool isRefusal(const Trial& trial) {
  return trial.is<Declined>() ||
         (trial.failed() && !trial.answer() && !trial.failedAs(FailureKind::Cost));
}

bool onlySharingFinishes(const Closure& closure, Strategy strategy) {
  constexpr std::uint64_t mostMachineSteps = 1'000'000;
  constexpr std::uint64_t leastSaving = 1000;
  const std::optional<Profile> profile = profileOf(closure, strategy, mostMachineSteps);
  return profile && profile->byName / leastSaving > std::max<std::uint64_t>(profile->byNeed, 100) &&
         run(Reference::Lazy, closure, {strategy}).finished();
}

}  // namespace closurecheck::detail
