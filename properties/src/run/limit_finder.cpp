#include "limit_finder.h"

#include "cases/mix.h"
#include "closurecheck/detail/bisect.h"
#include "minimiser.h"
#include "oracle/measure.h"
#include "runners/src/diagnostics.h"

namespace closurecheck::detail {
namespace {

/// Below this depth a signal is a fault of memory. From here on a stack may be full.
constexpr Size depthOfOverflow = 1000;
/// How much more than one probe a mix of shapes may cost.
constexpr std::uint64_t slackOfShapes = 8;

/// The least size at which this trouble can be a limit.
std::uint64_t leastLimit(Dimension dimension, const Trial& troubled) {
  if (!troubled.failed()) return 1;
  const std::uint64_t large = largeFrom(dimension);
  if (large > largeFrom(Dimension::Depth) || troubled.failedAs(FailureKind::Unreadable))
    return large;
  return namesLimit(complaintOf(troubled)) ? large / 2 : large;
}

bool areAlike(const Trial& a, const Trial& b) {
  return symptomOf(a) == symptomOf(b) || (namesSpace(complaintOf(a)) && namesSpace(complaintOf(b)));
}

/// Where a stack ends then varies several times over, with what a JIT has compiled.
bool isDeep(const Extent& extent) {
  return std::max(extent[Dimension::Depth], extent[Dimension::Steps]) >= depthOfOverflow;
}

}  // namespace

bool mayBeLimit(const Trial& trial, const Plan& plan) {
  if (!trial.failed() || trial.asked.isStored() || trial.failedAs(FailureKind::Wrong) ||
      trial.failedAs(FailureKind::Cost) || trial.failure().moment == Moment::EndOfInput)
    return false;
  const Extent extent = extentOf(trial, plan);
  if (trial.failure().sign == Failed::Sign::Fatal)
    return extent[Dimension::Depth] >= depthOfOverflow;
  return trial.failure().sign == Failed::Sign::None &&
         std::any_of(allDimensions.begin(), allDimensions.end(),
                     [&](Dimension one) { return extent[one] >= leastLimit(one, trial); });
}

bool LimitFinder::isPast(const Trial& trial) const {
  return mayBeLimit(trial, plan_) && !isWithin(trial, bounds_, plan_);
}

bool LimitFinder::explains(const Reproduction& found) {
  const Trial& trial = found.trial;
  if (!plan_.learnsLimits || !mayBeLimit(trial, plan_)) return false;
  watch_ = found.patience;
  firstWait_ = patienceFor(trial);
  const bool isTimeOut = trial.failedAs(FailureKind::Timeout);
  const Filter isAlike = [&](const Trial& other) { return areAlike(other, trial); };
  // A probe that is only slow must not excuse an error.
  const Filter isInTime = [](const Trial& other) { return !other.failedAs(FailureKind::Timeout); };
  layFor(trial, isTimeOut ? Filter() : isInTime);
  layFor(trial, isAlike, slackOfShapes);
  // What needs earlier cases is no limit, unless the stack is deep or all but full.
  const bool isAlone = found.repeats == Repeats::Alone;
  const bool isLoose = isAlone || isDeep(extentOf(trial, plan_));
  if (isPast(trial) || softLimitNear(trial, isLoose) == nullptr) return isPast(trial);

  // A small fault can hide in a large case, and fail in the same words as a limit.
  Reproduction shrunk = found;
  if (isAlone) Minimiser(shrunk, *subject_, plan_, bounds_).shrinkRoughly();
  layFor(shrunk.trial, isAlike);
  if (isPast(trial) || softLimitNear(shrunk.trial) == nullptr) return isPast(trial);
  // On a brief wait a case seems to time out well below the real limit.
  const Trial& mix = isTimeOut ? trial : shrunk.trial;
  Proof& lowered = proofs_.emplace_back(Proof(*softLimitNear(mix)));
  const std::uint64_t size = extentOf(mix, plan_)[lowered.dimension];
  // A margin spares the next mix a failure of its own.
  bounds_[lowered.dimension] = lowered.largest = std::max(
      size - size / (isTimeOut ? 2 : slackOfShapes), leastLimit(lowered.dimension, mix) - 1);
  return true;
}

/// The soft limit like this failure to whose threshold the case comes nearest, if any is near.
const LimitFinder::Proof* LimitFinder::softLimitNear(const Trial& trial, bool isLoose) const {
  const Extent extent = extentOf(trial, plan_);
  const Proof* nearest = nullptr;
  double nearness = isLoose ? 1.0 / slackOfShapes : 1 - 1.0 / slackOfShapes;
  for (const Proof& proof : proofs_) {
    const std::uint64_t size = extent[proof.dimension];
    const double share = static_cast<double>(size) / static_cast<double>(proof.threshold);
    if (proof.isSoft && share >= nearness && size >= leastLimit(proof.dimension, trial) &&
        areAlike(proof.beyond, trial))
      std::tie(nearest, nearness) = std::pair(&proof, share);
  }
  return mayBeLimit(trial, plan_) ? nearest : nullptr;
}

/// Lays probes until a bound excludes the case: all, or those of the dimensions before `end`'s.
void LimitFinder::layFor(const Trial& troubled, const Filter& wanted, Size scale, Probe* end) {
  const Extent extent = extentOf(troubled, plan_);
  for (Probe& probe : probes_) {
    const Dimension dimension = probe.dimension;
    if (!plan_.learnsLimits || !extent.isWithin(bounds_) || (end && end->dimension == dimension))
      return;
    if (extent[dimension] < leastLimit(dimension, troubled)) continue;
    const bool isExact = dimension == Dimension::Text || dimension == Dimension::Indices;
    lay(probe, extent[dimension] * (isExact ? 1 : scale), wanted);
  }
}

void LimitFinder::lay(Probe& probe, std::uint64_t reach, const Filter& wanted) {
  const Size top = probe.markReaching(reach, bounds_);
  const std::optional<Trial> troubled = top == 0 ? std::nullopt : ask(probe, top, firstWait_);
  if (!troubled || (wanted && !wanted(*troubled))) return;
  // It may only have passed a limit of an earlier dimension, as a deep case is also a long line.
  layFor(*troubled, wanted, 1, &probe);
  if (!probe.extentAt(top)->isWithin(bounds_)) return lay(probe, reach, wanted);
  if (!plan_.demands(probe.dimension)) return prove(probe, top);
  refute(probe, top);
  if (troubled->is<Declined>() && takesSmallest(probe)) account_.demand(*troubled, probe.dimension);
}

void LimitFinder::prove(Probe& probe, Size top) {
  constexpr std::uint64_t precisionOfTimeOut = 128;
  const Dimension dimension = probe.dimension;
  Trial least = *ask(probe, top, firstWait_);
  Size first = top;
  const auto passes = [&](Size mark) {
    std::optional<Trial> troubled = ask(probe, mark, patienceFor(least));
    if (!troubled || (least.failed() && !troubled->failed())) return true;
    std::tie(least, first) = std::pair(*troubled, mark);
    return false;
  };
  const Size small =
      std::max<Size>(probe.markReaching(leastLimit(dimension, least), noBounds), 2) - 1;
  if (small >= top || !passes(small)) return;
  const Size last = lastThatHolds(
      small, top, passes, least.failedAs(FailureKind::Timeout) ? precisionOfTimeOut : unbounded);
  const Extent failing = extentOf(least, plan_);
  // A time and a machine's own steps do not follow the size exactly either.
  const bool isNoisy =
      isDeep(failing) || least.failedAs(FailureKind::Timeout) || dimension == Dimension::Steps;
  if (failing[dimension] < leastLimit(dimension, least) ||
      (least.failed() && !mayBeLimit(least, plan_)) || !failsFrom(probe, first, top, isNoisy))
    return;
  bounds_[dimension] = std::min((*probe.extentAt(last))[dimension], failing[dimension] - 1);
  Proof proof{dimension, bounds_[dimension], failing[dimension], least,
              least.failed() && (isNoisy || namesSpace(complaintOf(least)))};
  for (Proof& other : proofs_) {
    const bool differs = other.dimension != dimension ||
                         other.threshold > proof.threshold + proof.threshold / slackOfShapes;
    if (differs && least.failed() && areAlike(other.beyond, least))
      other.isSoft = proof.isSoft = true;
  }
  proofs_.push_back(std::move(proof));
}

/// Tries marks as far as a run would go, since a fault in a band or at multiples is no limit.
bool LimitFinder::failsFrom(Probe& probe, Size first, Size top, bool isNoisy) {
  constexpr Size noise = 3;
  constexpr Size finestShare = 16;
  const Patience patience = patienceFor(*ask(probe, first, Patience::Brief));
  const std::uint64_t far = 2 * (plan_.supply.goesFar ? mixture::farWidth : plan_.supply.maxDepth);
  const std::uint64_t further = (isNoisy ? noise + 1 : 2) * (*probe.extentAt(top))[probe.dimension];
  const Size farthest = std::max(top, probe.markReaching(std::max(far, further), bounds_));
  if (isDeep(*probe.extentAt(first))) return ask(probe, farthest, watch_).has_value();
  for (Size step = isNoisy ? 2 * first + 1 : 1, mark = 0; mark < farthest;) {
    mark = std::min(first + step, farthest);
    step = isNoisy ? noise * step : std::max(2 * step, first / finestShare);
    const std::optional<Trial> beyond = ask(probe, mark, mark == farthest ? watch_ : patience);
    if (beyond && beyond->failed() && !mayBeLimit(*beyond, plan_)) refute(probe, mark);
    if (beyond || (isNoisy && mark < noise * first && patience != Patience::Brief)) continue;
    refute(probe, first);
    return false;
  }
  return true;
}

/// Throws if the mark fails when it is waited for in full.
void LimitFinder::refute(Probe& probe, Size mark) {
  const std::optional<Trial> troubled = ask(probe, mark, watch_);
  if (!troubled || !troubled->failed()) return;
  probe.tried.erase({mark, false});
  throw Refuted{account_.takeOpen(*troubled)};
}

/// Lays every probe as far as a run with the advised options could reach.
void LimitFinder::survey() {
  surveyed_ = bounds_;
  firstWait_ = watch_;
  const Extent reach = reachOfRunWithin(bounds_, plan_);
  std::vector<Case> coming;
  for (Probe& probe : probes_) {
    const Size top = probe.markReaching(reach[probe.dimension], bounds_);
    if (top > 0 && !probe.tried.contains({top, false})) coming.push_back(probe.caseAt(top));
  }
  subject_->prefetch(coming);
  for (Probe& probe : probes_) {
    if (surveyed_ == bounds_) lay(probe, reach[probe.dimension]);
  }
}

std::optional<Failure> LimitFinder::nextOpen() {
  while (true) {
    std::optional<Failure> open = account_.takeOpen();
    if (open ? !isPast(open->trial) : surveyed_ == bounds_) return open;
    open ? account_.enter(open->trial, Fate::Limit) : survey();
  }
}

void LimitFinder::examineDeclines() {
  firstWait_ = watch_;
  for (Probe& probe : probes_) {
    const std::set<std::uint64_t> sizes = account_.declinedSizes(probe.dimension);
    for (auto size = sizes.rbegin(); size != sizes.rend() && account_.doubt().empty(); ++size) {
      const bool isDue =
          plan_.demands(probe.dimension) || (plan_.learnsLimits && size == sizes.rbegin());
      if (isDue && takesSmallest(probe)) lay(probe, *size);
    }
  }
}

Patience LimitFinder::patienceFor(const Trial& troubled) const {
  return troubled.failedAs(FailureKind::Timeout) ? Patience::Brief : watch_;
}

std::optional<Trial> LimitFinder::ask(Probe& probe, Size mark, Patience patience) {
  for (const bool isHasty : {false, patience == Patience::Brief}) {
    if (probe.tried.contains({mark, isHasty})) return probe.tried[{mark, isHasty}];
  }
  plan_.hooks.report("finding limits", mark);
  // A machine that cuts a long line in two answers it twice.
  if (probe.dimension == Dimension::Text && patience == Patience::Normal)
    patience = Patience::Lingering;
  Trial trial = runTrial(probe.caseAt(mark), *subject_, plan_, patience);
  if (trial.failedAs(FailureKind::Wrong))
    trial = reproduceAlone({trial}, *subject_, plan_).value_or(Reproduction{trial}).trial;
  const bool isHasty = patience == Patience::Brief && trial.failedAs(FailureKind::Timeout);
  account_.slowCases.note(trial);
  if (trial.is<Declined>()) account_.enterDecline(trial);
  if (trial.failed() && !isHasty) account_.leaveOpen({trial, history_});
  trial.failed() ? history_.clear() : history_.push_back(trial.asked);
  if (trial.failed()) subject_->restart();
  return probe.tried[{mark, isHasty}] = trial.hasTrouble() ? std::optional(trial) : std::nullopt;
}

std::vector<MachineLimit> LimitFinder::limits() const {
  std::vector<MachineLimit> found;
  for (const Dimension dimension : allDimensions) {
    const auto proof = std::find_if(proofs_.rbegin(), proofs_.rend(),
                                    [&](const Proof& one) { return one.dimension == dimension; });
    if (proof != proofs_.rend()) {
      found.push_back({dimension, proof->largest, describeLimit(proof->beyond),
                       plan_.adviceFor(dimension, proof->largest, proof->isSoft),
                       !proof->beyond.failed()});
    } else if (plan_.knownLimits[dimension] != unbounded) {
      found.push_back({dimension, bounds_[dimension], "the dialect sends nothing",
                       plan_.adviceFor(dimension, bounds_[dimension], false)});
    }
  }
  return found;
}

}  // namespace closurecheck::detail
