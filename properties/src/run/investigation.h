#pragma once

#include "fault_finder.h"
#include "shrink_clock.h"

namespace closurecheck::detail {

/// All that follows a confirmed fault: shrinking, a search below it if it stays large, the proof
/// and the hints.
class Investigation {
 public:
  Investigation(Reproduction found, const Machine& machine, const Plan& plan,
                const ShrinkClock& clock);

  void run(FaultFinder& finder);

  /// The best that is known so far, which holds even if `run` was cancelled.
  const Reproduction& smallest() const { return best_; }
  Counterexample counterexample() const;

 private:
  bool lowerCeiling(const Trial& trial, Extent& ceiling) const;
  bool searchBelow(FaultFinder& finder);
  void prove(const Extent& bounds, bool isShrunk);
  void explain(const Extent& bounds);
  void offerFittingOptions(const Extent& bounds, bool wasEverRight);

  Reproduction best_;
  const Machine& machine_;
  const Plan& plan_;
  ShrinkClock clock_;
  std::unique_ptr<Subject> subject_;
  Counterexample findings_;
};

}  // namespace closurecheck::detail
