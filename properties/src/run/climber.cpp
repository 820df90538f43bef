#include "climber.h"

#include <iomanip>
#include <sstream>

#include "closurecheck/detail/bisect.h"
#include "closurecheck/reference.h"
#include "oracle/measure.h"

namespace closurecheck::detail {
namespace {

constexpr Size lowHeight = 2;
constexpr double marginOnControl = 10;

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
  // So that copies are as deep as each other, either all redexes are `let`s or none is.
  const std::vector<std::size_t> plain = plainStylesOn(plan_.wire);
  const std::size_t style =
      plain.size() > 1 ? plain[random.below(plain.size())] : random.below(stylesOn(plan_.wire));
  chooseNames(made, style, plan_.wire, random);
  return made;
}

bool Climber::fits(const Tower& tower) const {
  const Case asked = caseOf(tower);
  const Extent bounds = plan_.statedBounds.meet(plan_.knownLimits);
  if (asked.isUnspellable) return false;
  if (bounds == noBounds) return true;
  return extentAsSent(asked, plan_)
      .with(Dimension::Steps, costsOf(asked, plan_).value().reference.byNeed)
      .isWithin(bounds);
}

bool Climber::admits(const Tower& tower) const {
  return isSteep(tower, plan_.claim.strategy) && fits(tower) && fits(tower.control());
}

Trial Climber::askLow(const Tower& tower) {
  Trial trial = runTrial(caseOf(tower.withHeight(lowHeight)), *subject_, plan_, Patience::Normal);
  ++casesAsked_;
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
  ++casesAsked_;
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

Trial Climber::climb(const Case& asked, const Tower& control) {
  Trial first = ask(asked, Patience::Normal).trial;
  if (!first.failedAs(FailureKind::Timeout)) return first;
  // The computer may grow busy at any time, so the control is timed on both sides of the repeat.
  const Timed before = ask(caseOf(control), Patience::Normal);
  if (!before.trial.is<Agreed>()) return first;
  const double waited = std::max(plan_.pacing.timeout, marginOnControl * before.seconds);
  Trial again = ask(asked, Patience::Normal, waited).trial;
  if (!again.failedAs(FailureKind::Timeout)) return again.is<Agreed>() ? first : again;
  const Timed after = ask(caseOf(control), Patience::Normal);
  if (!after.trial.is<Agreed>() || marginOnControl * after.seconds > 2 * waited) return first;
  again.outcome = Failed{FailureKind::Cost, "it timed out twice, the second time after " +
                                                inSeconds(waited) + againstControl(after.seconds)};
  return again;
}

bool Climber::answers(const Tower& tower) {
  if (mishap_ || !fits(tower)) return false;
  const Trial trial = ask(caseOf(tower), Patience::Normal).trial;
  if (trial.failedAs(FailureKind::Wrong) || trial.failedAs(FailureKind::Timeout)) mishap_ = trial;
  return trial.answer().has_value();
}

Climber::Refusal Climber::examine(const Tower& refused) {
  mishap_.reset();
  const Refusal found = findCause(refused);
  return mishap_ ? Refusal{Refusal::Cause::Unknown, 0, mishap_} : found;
}

/// A right machine may run out of stack on a tower, whose levels nest, and not on its control. So
/// the highest tower that it answers is given again with eight times the work and no more depth.
Climber::Refusal Climber::findCause(const Tower& refused) {
  using Cause = Refusal::Cause;
  const auto highest = [&](const Tower& tower) {
    return lastThatHolds(0, tower.height,
                         [&](Size height) { return answers(tower.withHeight(height)); });
  };
  if (!answers(refused.control())) return {Cause::Size, highest(refused)};
  const Size height = highest(refused.inRow(2));
  const Tower full = refused.withHeight(height).inRow(Tower::placesInRow);
  if (height < lowHeight) return {Cause::Unknown, height};
  if (answers(full)) return {Cause::Depth, height};
  // One level less is a margin on the depth, and a control twice as high one on the work by need.
  const bool isWork = fits(full) && !answers(full.withHeight(height - 1)) &&
                      answers(full.withHeight(2 * height).control());
  return {isWork ? Cause::Work : Cause::Unknown, height};
}

bool isRefusal(const Trial& trial) {
  return trial.is<Declined>() ||
         (trial.failed() && !trial.answer() && !trial.failedAs(FailureKind::Cost) &&
          !trial.failedAs(FailureKind::Timeout));
}

bool onlySharingFinishes(const Closure& closure, Strategy strategy) {
  constexpr std::uint64_t mostMachineSteps = 1'000'000;
  constexpr std::uint64_t leastSaving = 1000;
  const std::optional<Profile> profile = profileOf(closure, strategy, mostMachineSteps);
  return profile && profile->byName / leastSaving > std::max<std::uint64_t>(profile->byNeed, 100) &&
         run(Reference::Lazy, closure, {strategy}).finished();
}

}  // namespace closurecheck::detail
