#pragma once

#include "closurecheck/detail/behaviour.h"
#include "trial.h"

namespace closurecheck::detail {

/// The features that no rightly answered case has had.
class Exercise {
 public:
  explicit Exercise(const Plan& plan)
      : strategy_(plan.claim.strategy), undone_(possibleFeatures(plan.supply.domain, strategy_)) {}

  /// What a case adds. Once all is done this costs nothing. Any thread may ask, between `note`s.
  Features featuresOf(const Trial& trial) const;
  void note(const Features& features) { undone_ &= ~features; }
  std::vector<std::string> undone() const;

 private:
  Strategy strategy_;
  Features undone_;
};

}  // namespace closurecheck::detail
