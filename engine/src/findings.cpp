#include <algorithm>

#include "closurecheck/detail/engine/findings.h"

namespace closurecheck::detail {

ShrinkClock::ShrinkClock(const Settings& settings, double searched, double answer)
    : searched_(searched) {
  // A descent needs at least so many answers.
  constexpr double leastAnswers = 60;
  constexpr double mostForSlowMachine = 60;
  const double usual =
      std::max(settings.usualShrinkTime, std::min(leastAnswers * answer, mostForSlowMachine));
  constexpr double leastSeconds = 3;
  constexpr double leastShareOfRun = 0.1;
  const std::optional<double>& time = settings.schedule.time;
  const double least = std::max(leastSeconds, leastShareOfRun * time.value_or(0));
  total_ = settings.shrinkTime.value_or(time ? std::min(std::max(*time - searched, least), usual)
                                             : usual);
  if (total_ == 0) total_ = Deadline().remaining();
}

Deadline ShrinkClock::upTo(double share) const {
  constexpr double leastShare = 0.05;
  return Deadline(std::max(share * total_ - (start_.elapsed() - paused_), leastShare * total_));
}

Deadline ShrinkClock::extra() const {
  constexpr double leastShare = 0.15;
  return Deadline(std::clamp(total_ - searched_, leastShare * total_, descent * total_));
}

Verdict Findings::verdict() const {
  if (witness) return Verdict::Failed;
  return interruption || !reasons().empty() ? Verdict::Inconclusive : Verdict::Passed;
}

std::vector<Remark> Findings::reasons() const {
  // A demand that was declined says more than the lack of evidence that comes of it.
  std::vector all{doubt, shortfall};
  std::erase_if(all, [&](const Remark& one) { return witness || one.empty(); });
  return all;
}

void Findings::append(Findings later) {
  tally.tests += later.tally.tests;
  witness = std::move(later.witness);
  further = std::move(later.further);
  clock = later.clock;
  interruption = later.interruption;
  if (shortfall.empty()) shortfall = later.shortfall;
  if (doubt.empty()) doubt = later.doubt;
  warnings.insert(warnings.end(), later.warnings.begin(), later.warnings.end());
  known.insert(known.end(), later.known.begin(), later.known.end());
  limits.insert(limits.end(), later.limits.begin(), later.limits.end());
  trouble.insert(trouble.end(), later.trouble.begin(), later.trouble.end());
  std::stable_sort(trouble.begin(), trouble.end(),
                   [](const Trouble& a, const Trouble& b) { return a.fate < b.fate; });
}

}  // namespace closurecheck::detail
