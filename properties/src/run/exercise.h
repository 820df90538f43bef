#pragma once

#include "closurecheck/detail/behaviour.h"
#include "trial.h"

namespace closurecheck::detail {

/// Which deeds the cases that a machine answered rightly have left undone.
class Exercise {
 public:
  explicit Exercise(const Plan& plan)
      : strategy_(plan.claim.strategy), undone_(possibleDeeds(plan.supply.domain, strategy_)) {}

  /// What a case adds. Once all is done this costs nothing. Any thread may ask, between `note`s.
  Deeds deedsOf(const Trial& trial) const;
  void note(const Deeds& deeds) { undone_ &= ~deeds; }
  std::vector<std::string> undone() const;

 private:
  Strategy strategy_;
  Deeds undone_;
};

}  // namespace closurecheck::detail
