#include "limit_finder.h"

#include "closurecheck/detail/bisect.h"
#include "closurecheck/detail/runners/diagnostics.h"
#include "closurecheck/detail/runners/trouble.h"
#include "minimiser.h"

namespace closurecheck::detail {
namespace {

/// Below this depth a signal is a fault of memory. From here on a stack may be full.
constexpr std::uint64_t depthOfOverflow = 1000;
/// How much more than one probe a mix of shapes may cost.
constexpr std::uint64_t slackOfShapes = 8;
/// Where a limit does not follow the size exactly, a case up to so many times as large may pass.
constexpr std::uint64_t noise = 3;

constexpr Wait briefWait{TimeOutPolicy::Brief};

bool isBrief(const Wait& wait) { return wait.policy == TimeOutPolicy::Brief; }

/// The least size at which this trouble can be a limit; `unbounded` if it can be none.
std::uint64_t leastLimit(Dimension dimension, const Trial& troubled, Admits admits) {
  if (!troubled.failed()) return 1;
  const std::uint64_t large = largeFrom(dimension);
  const std::uint64_t ofSmallTable = large > largeFrom(Dimension::Depth) ? large : large / 2;
  const std::uint64_t ofOtherError = admits == Admits::AnyError ? ofSmallTable : unbounded;
  switch (diagnose(troubled.failure(), troubled.reply)) {
    case Diagnosis::Bound: return namesLimit(troubled.complaint()) ? ofSmallTable : large;
    case Diagnosis::Signal:
      return troubled.extent()[Dimension::Depth] >= depthOfOverflow ? large : unbounded;
    case Diagnosis::Misreading: return dimension == Dimension::Text ? large : ofOtherError;
    case Diagnosis::OtherError: return ofOtherError;
    case Diagnosis::Defect: break;
  }
  return unbounded;
}

/// The bound to advise for a soft limit. It is lower than the limit, since another seed has other
/// mixes of shapes, which may cost more than any that was tried.
std::uint64_t withMargin(Dimension dimension, std::uint64_t softLimit) {
  return std::max(softLimit / 2, std::min(softLimit, largeFrom(dimension) / 2));
}

bool areAlike(const Trial& a, const Trial& b) {
  return a.symptom() == b.symptom() || (namesSpace(a.complaint()) && namesSpace(b.complaint()));
}

/// Whether a case is so deep that a stack may overflow. Where that happens varies several times
/// over, with what a JIT has compiled.
bool isDeep(const Extent& extent) {
  return std::max(extent[Dimension::Depth], extent[Dimension::Steps]) >= depthOfOverflow;
}

/// Marks after `first` with ever wider gaps, of which `last` is the last. Those for a noisy limit
/// start past its noise.
std::vector<std::uint64_t> marksPast(std::uint64_t first, std::uint64_t last, bool isNoisy) {
  constexpr std::uint64_t finestShare = 16;
  std::vector<std::uint64_t> marks;
  for (std::uint64_t gap = isNoisy ? (noise - 1) * first + 1 : 1; first + gap < last;) {
    marks.push_back(first + gap);
    gap = isNoisy ? noise * gap : std::max(2 * gap, first / finestShare);
  }
  marks.push_back(last);
  return marks;
}

}  // namespace

bool mayBeLimit(const Trial& trial, Admits admits) {
  if (!trial.failed() || trial.asked->isStored || trial.failedAs(FailureKind::Wrong) ||
      trial.failedAs(FailureKind::Cost) || trial.failure().moment == Moment::EndOfInput)
    return false;
  if (trial.asked->takesNoStack && namesStack(trial.complaint())) return false;
  return std::any_of(allDimensions.begin(), allDimensions.end(), [&](Dimension one) {
    return trial.extent()[one] >= leastLimit(one, trial, admits);
  });
}

std::optional<MachineLimit> LimitFinder::thresholdOf(const Trial& failed, const Setup& setup,
                                                     const Extent& bounds) {
  if (!setup.settings.learnsLimits() || mayBeLimit(failed) || !mayBeLimit(failed, Admits::AnyError))
    return std::nullopt;
  // The trouble of these probes stays out of the check's account.
  const Setup apart{setup.kind, setup.subjects, setup.settings};
  LimitFinder finder(apart);
  finder.admits_ = Admits::AnyError;
  finder.bounds_ = bounds;
  const Filter isAlike = [&](const Trial& other) { return areAlike(other, failed); };
  try {
    finder.probeFor(failed, isAlike);
    if (finder.proofs_.empty()) finder.probeFor(failed, isAlike, slackOfShapes);
  } catch (const Refuted&) {
    return std::nullopt;
  }
  return finder.proofs_.empty() ? std::nullopt : std::optional(finder.limits().front());
}

bool LimitFinder::isPast(const Trial& trial) const {
  return mayBeLimit(trial, admits_) && !trial.isWithin(bounds_);
}

bool LimitFinder::explains(const Reproduction& found) {
  const Trial& trial = found.trial;
  if (!settings_.learnsLimits() || !mayBeLimit(trial, admits_)) return false;
  fullWait_.until = found.until;
  firstWait_ = waitFor(trial);
  const bool isTimeOut = trial.timedOut();
  const Filter isAlike = [&](const Trial& other) { return areAlike(other, trial); };
  // A probe that is only slow must not excuse an error.
  const Filter isInTime = [](const Trial& other) { return !other.timedOut(); };
  probeFor(trial, isTimeOut ? Filter() : isInTime);
  probeFor(trial, isAlike, slackOfShapes);
  // No probe has explained it, so at most it lowers a soft limit that it comes near. A failure that
  // needs earlier cases must come very near, unless it is deep.
  const bool isAlone = found.repeats == Repeats::Alone;
  const bool isLoose = isAlone || isDeep(trial.extent());
  if (isPast(trial) || softLimitNear(trial, isLoose) == nullptr) return isPast(trial);

  // A small fault can hide in a large case and fail in the same words as a limit, so the case must
  // stay near the limit when it is shrunk.
  Reproduction shrunk = found;
  if (isAlone) shrinkRoughly(shrunk, *subject_, settings_, bounds_);
  probeFor(shrunk.trial, isAlike);
  if (isPast(trial) || softLimitNear(shrunk.trial) == nullptr) return isPast(trial);
  // On a brief wait a case seems to time out well below the real limit.
  const Trial& mix = isTimeOut ? trial : shrunk.trial;
  Proof& lowered = proofs_.emplace_back(Proof(*softLimitNear(mix)));
  const std::uint64_t size = mix.extent()[lowered.dimension];
  // The new bound lies somewhat below this case. Otherwise the next case of mixed shapes would fail
  // just under it, and have to lower it again.
  bounds_[lowered.dimension] = lowered.largest =
      std::max(size - size / (isTimeOut ? 2 : slackOfShapes),
               leastLimit(lowered.dimension, mix, admits_) - 1);
  return true;
}

/// The soft limit like this failure to whose threshold the case comes nearest, if any is near.
const LimitFinder::Proof* LimitFinder::softLimitNear(const Trial& trial, bool isLoose) const {
  const Extent extent = trial.extent();
  const Proof* nearest = nullptr;
  double nearness = isLoose ? 1.0 / slackOfShapes : 1 - 1.0 / slackOfShapes;
  for (const Proof& proof : proofs_) {
    const std::uint64_t size = extent[proof.dimension];
    const double share = static_cast<double>(size) / static_cast<double>(proof.threshold);
    if (proof.isSoft && share >= nearness && size >= leastLimit(proof.dimension, trial, admits_) &&
        areAlike(proof.beyond, trial)) {
      nearest = &proof;
      nearness = share;
    }
  }
  return mayBeLimit(trial, admits_) ? nearest : nullptr;
}

/// Tries probes until a bound excludes the case: all, or those of the dimensions before `end`'s.
void LimitFinder::probeFor(const Trial& troubled, const Filter& wanted, std::uint64_t scale,
                           Probe* end) {
  const Extent extent = troubled.extent();
  std::vector<Reach> reaches;
  for (Probe& probe : probes_) {
    const Dimension dimension = probe.dimension;
    if (end && end->dimension == dimension) break;
    if (extent[dimension] < leastLimit(dimension, troubled, admits_)) continue;
    const bool isExact = dimension == Dimension::Text || dimension == Dimension::Indices;
    reaches.push_back({&probe, extent[dimension] * (isExact ? 1 : scale)});
  }
  if (subject_->startsSlowly() && !troubled.timedOut()) prefetch(reaches);
  for (const auto& [probe, size] : reaches) {
    if (settings_.learnsLimits() && extent.isWithin(bounds_)) probeAt(*probe, size, wanted);
  }
}

void LimitFinder::prefetch(const std::vector<Reach>& reaches) {
  std::vector<CasePtr> coming;
  for (const auto& [probe, size] : reaches) {
    const std::uint64_t top = probe->markReaching(size, bounds_);
    if (top > 0 && !probe->tried.contains({top, false})) coming.push_back(probe->caseAt(top));
  }
  subject_->prefetch(coming);
}

/// Asks a probe at this size in its dimension. Trouble there proves a limit, or breaks a stated
/// bound.
void LimitFinder::probeAt(Probe& probe, std::uint64_t reach, const Filter& wanted) {
  const std::uint64_t top = probe.markReaching(reach, bounds_);
  const std::optional<Trial> troubled = top == 0 ? std::nullopt : ask(probe, top, firstWait_);
  if (!troubled || (wanted && !wanted(*troubled))) return;
  // It may only have passed a limit of an earlier dimension, as a deep case is also a long line.
  probeFor(*troubled, wanted, 1, &probe);
  if (!probe.extentAt(top)->isWithin(bounds_)) return probeAt(probe, reach, wanted);
  if (!probe.isDemanded) return prove(probe, top);
  refute(probe, top);
  if (troubled->is<Declined>() && takesSmallest(probe)) account_.demand(*troubled, probe.dimension);
}

/// For a probe that has trouble at the mark `top`: finds where that begins, and takes it for a
/// limit if it passes while small and has trouble from there on.
void LimitFinder::prove(Probe& probe, std::uint64_t top) {
  constexpr std::uint64_t precisionOfTimeOut = 128;
  const Dimension dimension = probe.dimension;
  Trial least = *ask(probe, top, firstWait_);
  std::uint64_t first = top;
  const auto passes = [&](std::uint64_t mark) {
    std::optional<Trial> troubled = ask(probe, mark, waitFor(least));
    if (!troubled || (least.failed() && !troubled->failed())) return true;
    least = *troubled;
    first = mark;
    return false;
  };
  const std::uint64_t large = std::min(leastLimit(dimension, least, admits_), largeFrom(dimension));
  const std::uint64_t small = std::max<std::uint64_t>(probe.markReaching(large, noBounds), 2) - 1;
  if (small >= top || !passes(small)) return;
  const std::uint64_t last =
      lastThatHolds(small, top, passes, least.timedOut() ? precisionOfTimeOut : unbounded);
  const Extent failing = least.extent();
  // The end of a deep stack, a time and a machine's own count of steps do not follow the size
  // exactly.
  const bool isNoisy = isDeep(failing) || least.timedOut() || dimension == Dimension::Steps;
  if (least.failed() && !mayBeLimit(least, admits_)) return refute(probe, first);
  if (failing[dimension] < leastLimit(dimension, least, admits_) ||
      !failsFrom(probe, first, top, isNoisy))
    return;
  bounds_[dimension] = std::min((*probe.extentAt(last))[dimension], failing[dimension] - 1);
  const std::string words = least.complaint();
  Proof proof{
      dimension, bounds_[dimension], failing[dimension], least,
      least.failed() && (isNoisy || namesSpace(words) || (spec_.isRough && namesLimit(words)))};
  // The same trouble at quite another size, or in another dimension, shows that shape matters.
  for (Proof& other : proofs_) {
    const bool differs = other.dimension != dimension ||
                         other.threshold > proof.threshold + proof.threshold / slackOfShapes;
    if (differs && least.failed() && areAlike(other.beyond, least))
      other.isSoft = proof.isSoft = true;
  }
  proofs_.push_back(std::move(proof));
}

/// Whether a probe that first has trouble at one mark has it from there on, as far as a run would
/// go. A fault in a band of sizes, or at their multiples, is no limit.
bool LimitFinder::failsFrom(Probe& probe, std::uint64_t first, std::uint64_t top, bool isNoisy) {
  const Wait wait = waitFor(*ask(probe, first, briefWait));
  const std::uint64_t pastTop = (isNoisy ? noise + 1 : 2) * (*probe.extentAt(top))[probe.dimension];
  const std::uint64_t farthest =
      std::max(top, probe.markReaching(std::max(2 * spec_.widest, pastTop), bounds_));
  // The end of a deep stack moves so much that only the farthest mark tells anything.
  if (isDeep(*probe.extentAt(first))) return ask(probe, farthest, fullWait_).has_value();

  // Each mark before the present one has had trouble that could be a limit, or lies within the
  // noise.
  for (const std::uint64_t mark : marksPast(first, farthest, isNoisy)) {
    const std::optional<Trial> troubled = ask(probe, mark, mark == farthest ? fullWait_ : wait);
    if (troubled && troubled->failed() && !mayBeLimit(*troubled, admits_)) refute(probe, mark);
    const bool isWithinNoise = isNoisy && mark < noise * first && !isBrief(wait);
    if (troubled || isWithinNoise) continue;
    // The machine takes a larger case again, so its trouble at the first mark is a fault.
    refute(probe, first);
    return false;
  }
  return true;
}

/// Throws the failure at this mark as a fault, unless it goes away when it is waited for in full.
void LimitFinder::refute(Probe& probe, std::uint64_t mark) {
  const std::optional<Trial> troubled = ask(probe, mark, fullWait_);
  if (!troubled || !troubled->failed()) return;
  probe.tried.erase({mark, false});
  throw Refuted{account_.takeOpen(*troubled)};
}

/// Tries every probe as far as a run with the advised options could reach.
void LimitFinder::survey() {
  surveyed_ = bounds_;
  firstWait_ = fullWait_;
  const Extent reach = spec_.reachWithin(bounds_);
  std::vector<Reach> reaches;
  reaches.reserve(probes_.size());
  for (Probe& probe : probes_) reaches.push_back({&probe, reach[probe.dimension]});
  prefetch(reaches);
  for (const auto& [probe, size] : reaches) {
    if (surveyed_ == bounds_) probeAt(*probe, size);
  }
}

std::optional<Failure> LimitFinder::nextOpen() {
  while (true) {
    std::optional<Failure> open = account_.takeOpen();
    if (open && !isPast(open->trial)) return open;
    if (open) {
      account_.enter(open->trial, Fate::Limit);
    } else if (surveyed_ != bounds_) {
      survey();
    } else {
      return std::nullopt;
    }
  }
}

void LimitFinder::examineDeclines() {
  firstWait_ = fullWait_;
  for (Probe& probe : probes_) {
    const std::set<std::uint64_t> sizes = account_.declinedSizes(probe.dimension);
    for (auto size = sizes.rbegin(); size != sizes.rend() && account_.doubt().empty(); ++size) {
      const bool isDue = probe.isDemanded || (settings_.learnsLimits() && size == sizes.rbegin());
      if (isDue && takesSmallest(probe)) probeAt(probe, *size);
    }
  }
}

Wait LimitFinder::waitFor(const Trial& troubled) const {
  return troubled.timedOut() ? briefWait : fullWait_;
}

std::optional<Trial> LimitFinder::ask(Probe& probe, std::uint64_t mark, Wait wait) {
  for (const bool isHasty : {false, isBrief(wait)}) {
    if (probe.tried.contains({mark, isHasty})) return probe.tried[{mark, isHasty}];
  }
  settings_.hooks.report("finding limits", mark);
  // A machine that cuts a long line in two answers it twice.
  if (probe.dimension == Dimension::Text && !isBrief(wait))
    wait.until = std::max(wait.until, Moment::AfterAnswer);
  Trial trial = subject_->ask(probe.trialAt(mark), wait);
  if (trial.failedAs(FailureKind::Wrong))
    trial = reproduceAlone({trial}, *subject_).value_or(Reproduction{trial}).trial;
  const bool isHasty = isBrief(wait) && trial.timedOut();
  account_.slowCases.note(trial);
  if (trial.is<Declined>()) account_.enterDecline(trial);
  if (trial.failed() && !isHasty) account_.leaveOpen({trial, history_});
  if (trial.failed()) {
    history_.clear();
    subject_->restart();
  } else {
    history_.push_back(trial.asked);
  }
  return probe.tried[{mark, isHasty}] = trial.hasTrouble() ? std::optional(trial) : std::nullopt;
}

std::vector<MachineLimit> LimitFinder::limits() const {
  std::vector<MachineLimit> found;
  for (const Dimension dimension : allDimensions) {
    const auto proof = std::find_if(proofs_.rbegin(), proofs_.rend(),
                                    [&](const Proof& one) { return one.dimension == dimension; });
    if (proof == proofs_.rend()) continue;
    MachineLimit limit{dimension, proof->largest, describeLimit(proof->beyond),
                       !proof->beyond.failed()};
    const std::uint64_t bound =
        proof->isSoft ? withMargin(dimension, proof->largest) : proof->largest;
    if (dimension != Dimension::Depth || bound >= leastDepth) limit.boundToState = bound;
    found.push_back(std::move(limit));
  }
  return found;
}

}  // namespace closurecheck::detail
