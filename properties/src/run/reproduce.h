#pragma once

#include "run/search.h"

namespace closurecheck::detail {

/// A failure, and what it takes to see it again.
struct Reproduction {
  Trial trial;
  Repeats repeats = Repeats::Alone;
  std::vector<Case> earlier = {};
  /// More than `Normal` if the failure shows only after the answer.
  Patience patience = Patience::Normal;
};

/// The failure in a fresh machine, if it shows there. `patience` is that of the search.
std::optional<Reproduction> reproduceAlone(const Failure& failure, Subject& subject,
                                           const Plan& plan, Patience patience);

/// For a failure that does not: finds out whether it needs earlier cases, and if so few of them.
Reproduction reproduceWithHistory(const Failure& failure, Subject& subject, const Plan& plan,
                                  const Deadline& deadline);

/// Asks again and again, and says whether the machine always failed in the same way.
bool failsSteadily(const Reproduction& reproduced, Subject& subject, const Plan& plan,
                   const Deadline& deadline);

}  // namespace closurecheck::detail
