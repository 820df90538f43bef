#pragma once

#include <algorithm>

#include "plan/plan.h"
#include "runners/src/os/host.h"

namespace closurecheck::detail {

/// The time for shrinking, proof and hints, which each may use up to its own share of.
class ShrinkClock {
 public:
  /// `searched` is how long the run has taken so far.
  ShrinkClock(const Plan& plan, double searched) : searched_(searched) {
    constexpr double usual = 20;
    constexpr double least = 3;
    const double fitting =
        plan.schedule.time ? std::clamp(*plan.schedule.time - searched, least, usual) : usual;
    total_ = plan.shrinkTime.value_or(fitting);
    if (total_ == 0) total_ = Deadline().remaining();
  }

  /// When this share of the whole is used. A stage that comes late still gets a little.
  Deadline upTo(double share) const {
    constexpr double leastShare = 0.05;
    return Deadline(std::max(share * total_ - (start_.elapsed() - paused_), leastShare * total_));
  }
  /// The search below a large counterexample is testing, so its time comes on top. It gets less
  /// where the user has waited long already.
  Deadline forSearch() const {
    constexpr double leastShare = 0.15;
    constexpr double greatestShare = 0.5;
    return Deadline(std::clamp(total_ - searched_, leastShare * total_, greatestShare * total_));
  }
  /// Wrong options are the likeliest cause of a failure at once, so this is never squeezed out.
  Deadline forDetection() const {
    constexpr double leastShare = 0.4;
    return Deadline(std::max(upTo(1).remaining(), leastShare * total_));
  }
  void leaveOut(double seconds) { paused_ += seconds; }

 private:
  double searched_;
  double total_ = 0;
  double paused_ = 0;
  Deadline start_;
};

}  // namespace closurecheck::detail
