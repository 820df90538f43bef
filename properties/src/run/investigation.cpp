#include "investigation.h"

#include "closurecheck/read_back.h"
#include "explain/counterexample.h"
#include "explain/hints.h"
#include "explain/wrong_step.h"
#include "minimiser.h"

namespace closurecheck::detail {
namespace {

/// The share of the shrink time by which each stage must be over.
namespace share {
constexpr double firstDescent = 0.35;
constexpr double shrinking = 0.55;
constexpr double proof = 0.7;
constexpr double pairs = 0.75;
constexpr double steadiness = 0.8;
constexpr double hints = 1;
}  // namespace share

/// Whether the answer is a term other than the case, which a machine may echo without reading it.
bool showsWork(const Trial& trial) {
  return trial.answer() && *trial.answer() != readBack(trial.asked.closure);
}

}  // namespace

Investigation::Investigation(Reproduction found, const Machine& machine, const Plan& plan,
                             const ShrinkClock& clock)
    : best_(std::move(found)),
      machine_(machine),
      plan_(plan),
      clock_(clock),
      subject_(machine.subjects(plan)) {
  findings_.foundSize = best_.trial.asked.closure.size();
}

Counterexample Investigation::counterexample() const {
  Counterexample found = findings_;
  describe(best_, plan_, found);
  return found;
}

void Investigation::run(FaultFinder& finder) {
  if (best_.repeats != Repeats::Alone) return;
  constexpr std::uint64_t veryFirstCases = 10;
  const std::uint64_t cases = finder.search().report().tests;
  const bool isCertain = best_.trial.failedAs(FailureKind::Timeout) &&
                         best_.trial.failure().sign == Failed::Sign::Proved;
  if (!plan_.replay && !isCertain) {
    const bool wasStored = best_.trial.asked.isStored();
    bool isShrunk = Minimiser(best_, *subject_, plan_, finder.limits().bounds())
                        .shrink(clock_.upTo(share::firstDescent));
    if (!wasStored && searchBelow(finder)) isShrunk = false;
    prove(wasStored ? noBounds : finder.limits().bounds(), isShrunk);
  }
  if (failsSteadily(best_, *subject_, plan_, clock_.upTo(share::steadiness))) {
    subject_->restart();
    // The answer was right, so the options fit.
    if (best_.trial.failedAs(FailureKind::Cost)) return;
    explain(finder.limits().bounds());
    if (cases <= veryFirstCases) offerFittingOptions(finder.limits().bounds(), cases > 1);
    return;
  }
  best_.repeats = Repeats::Sometimes;
  findings_.minimal = false;
  findings_.cleanUpTo = 0;
}

/// Halves the ceiling wherever the case is large, and says whether there was any such dimension.
bool Investigation::lowerCeiling(const Trial& trial, Extent& ceiling) const {
  if (trial.asked.closure.size() < largeFrom(Dimension::Depth)) return false;
  const Extent extent = extentOf(trial, plan_);
  const Extent before = ceiling;
  const auto halve = [&](Dimension dimension) {
    if (extent[dimension] < largeFrom(dimension)) return;
    ceiling[dimension] =
        std::min(ceiling[dimension], std::max(extent[dimension] / 2, largeFrom(dimension) - 1));
  };
  for (const Dimension dimension : allDimensions) {
    if (dimension != Dimension::Text) halve(dimension);
  }
  // Most cases that would show a small fault are long lines too, so text is the last resort.
  if (ceiling == before) halve(Dimension::Text);
  return ceiling != before;
}

/// A counterexample that stays large may stand in front of a small one. Says whether it found one.
bool Investigation::searchBelow(FaultFinder& finder) {
  const Deadline deadline = clock_.forSearch();
  bool isReplaced = false;
  Extent ceiling = noBounds;
  for (Trial latest = best_.trial; lowerCeiling(latest, ceiling) && !deadline.hasPassed();) {
    subject_->restart();
    std::optional<Fault> fault = finder.next(ceiling, deadline);
    if (!fault || !fault->alone) break;
    finder.search().setAside();
    const Size foundSize = fault->alone->trial.asked.closure.size();
    Minimiser(*fault->alone, *subject_, plan_, finder.limits().bounds()).shrink(deadline);
    latest = fault->alone->trial;
    if (latest.asked.closure.size() >= best_.trial.asked.closure.size()) continue;
    best_ = std::move(*fault->alone);
    findings_.foundSize = foundSize;
    isReplaced = true;
  }
  clock_.leaveOut(deadline.elapsed());
  return isReplaced;
}

void Investigation::prove(const Extent& bounds, bool isShrunk) {
  Minimiser minimiser(best_, *subject_, plan_, bounds);
  bool isInTime = isShrunk || minimiser.shrink(clock_.upTo(share::shrinking));
  isInTime = minimiser.certify(clock_.upTo(share::proof)) && isInTime;
  // Pairs of moves are many, and needless where the proof settles the matter.
  if (!minimiser.hasTriedAllSmaller())
    isInTime = minimiser.shrink(clock_.upTo(share::pairs), true) && isInTime;
  findings_.minimal = minimiser.isProvedMinimal();
  findings_.cleanUpTo = minimiser.cleanUpTo();
  findings_.isCutShort = !isInTime && !minimiser.hasTriedAllSmaller();
}

void Investigation::explain(const Extent& bounds) {
  const Trial& trial = best_.trial;
  const bool neverAnswered =
      trial.failedAs(FailureKind::Timeout) &&
      (trial.asked.closure.size() <= 2 || trial.failure().sign == Failed::Sign::Proved);
  if (!neverAnswered && best_.patience == Patience::Normal) {
    const Deadline deadline = clock_.upTo(share::hints);
    for (const Setting& hint : hintsFor(trial, machine_, plan_, bounds, deadline)) {
      findings_.suggestions.push_back(spell(hint, Spelling::CommandLine));
      findings_.hints.push_back(plan_.spell(hint));
    }
    findings_.isCutShort = findings_.isCutShort || deadline.hasPassed();
  }
  // Stepping happens in this process, so it must not repeat a crash.
  const bool isSafe = (trial.failedAs(FailureKind::Wrong) || trial.failedAs(FailureKind::Error)) &&
                      trial.failure().sign != Failed::Sign::Fatal;
  if (plan_.hooks.step && isSafe) findings_.wrongStep = findWrongStep(trial, plan_);
}

void Investigation::offerFittingOptions(const Extent& bounds, bool wasEverRight) {
  if (plan_.target != Target::Command || plan_.wire.dialect || plan_.replay) return;
  const bool isUnderstood = wasEverRight && showsWork(best_.trial);
  const std::optional<Guess> fit =
      fittingOptions(plan_, bounds, isUnderstood, clock_.forDetection());
  if (!fit) return;
  if (!fit->keys.empty()) {
    findings_.needsDialect = true;
    return;
  }
  findings_.fittingOptions = fit->line(plan_.spelling());
  if (findings_.suggestions.empty()) findings_.suggestions = {fit->line(Spelling::CommandLine)};
  findings_.hints = {findings_.fittingOptions};
}

}  // namespace closurecheck::detail
