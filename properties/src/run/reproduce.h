#pragma once

#include "run/search.h"

namespace closurecheck::detail {

/// A failure, and what it takes to see it again.
struct Reproduction {
  Trial trial;
  Repeats repeats = Repeats::Alone;
  std::vector<Case> earlier = {};
  /// `Lingering` if the failure shows only after the answer.
  Patience patience = Patience::Normal;
};

/// Finds out whether a failure needs earlier cases, and if so few of them.
Reproduction reproduce(const Failure& failure, Subject& subject, const Plan& plan);

/// Asks again and again, and says whether the machine always failed in the same way.
bool failsSteadily(const Trial& trial, Subject& subject, const Plan& plan, Patience patience);

}  // namespace closurecheck::detail
