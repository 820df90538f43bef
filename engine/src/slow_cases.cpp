#include "closurecheck/detail/engine/slow_cases.h"

#include <cmath>

#include "drawing.h"

namespace closurecheck::detail {
namespace {

constexpr double slowCase = 0.01;
constexpr double slowRun = 8;
/// A bound must save this share of the time. A tighter one is advised only for a tenth more.
constexpr double leastSaving = 0.7;
constexpr double worthTighterBound = 0.1;
/// A machine that is slow on all cases gains nothing from losing many: at most one in so many.
constexpr std::uint64_t fewCases = 4;
/// Bounds are so many times the size from which a case is large.
constexpr std::array<std::uint64_t, 4> multiples{8, 4, 2, 1};
/// Depth comes first, since a bound on it also narrows the wide cases and turns the far ones off.
constexpr std::array dimensions{Dimension::Depth, Dimension::Entries, Dimension::Steps,
                                Dimension::Nodes, Dimension::Text};

}  // namespace

bool SlowCases::isSlow(const Trial& trial) { return trial.reply.seconds >= slowCase; }

SlowCases::Timing SlowCases::timingOf(const Trial& trial) const {
  if ((!isSlow(trial) && !trial.failed()) || trial.asked->isStored) return {trial.reply.seconds};
  return {trial.reply.seconds, trial.extent(), trial.failed(), trial.asked->isFar, trial.kind};
}

void SlowCases::note(const Timing& timing) {
  ++cases_;
  seconds_ += timing.seconds;
  if (!timing.extent) return;
  for (const Dimension dimension : dimensions) {
    const std::uint64_t size = (*timing.extent)[dimension];
    if (timing.hasFailed && size >= largeFrom(dimension))
      leastFailed_[dimension] = std::min(leastFailed_[dimension], size);
    for (const std::uint64_t multiple : multiples) {
      const std::uint64_t bound = multiple * largeFrom(dimension);
      if (size <= bound && !(timing.isFar && dimension == Dimension::Depth)) continue;
      ++past_[{dimension, bound}].first;
      past_[{dimension, bound}].second += timing.seconds;
    }
  }
  if (seconds_ >= slowRun) choose(*timing.kind);
}

void SlowCases::choose(const CaseKind& kind) {
  // Bounds do not narrow a kind of case that has no probes.
  if (!median_ && kind.probes().shapes.empty()) return;
  if (!median_) median_ = medianCase(kind, settings_.statedBounds).extent;
  quicker_.reset();
  shareSaved_ = leastSaving - worthTighterBound;
  for (const Dimension dimension : dimensions) {
    for (const std::uint64_t multiple : multiples) {
      const std::uint64_t bound = multiple * largeFrom(dimension);
      const auto [cases, seconds] = past_[{dimension, bound}];
      if (2 * bound > leastFailed_[dimension] || bound < (*median_)[dimension] ||
          cases > cases_ / fewCases || seconds / seconds_ < shareSaved_ + worthTighterBound)
        continue;
      quicker_ = {dimension, bound};
      shareSaved_ = seconds / seconds_;
    }
  }
  settings_.hooks.latest->quickerBound = quicker_;
}

Remark SlowCases::warning() const {
  constexpr double percent = 100;
  if (!quicker_) return {};
  return {"large cases took " + std::to_string(std::lround(percent * shareSaved_)) +
              "% of the machine's time",
          Remedy::StateBound, *quicker_};
}

}  // namespace closurecheck::detail
