#pragma once

#include "trial.h"

namespace closurecheck::detail {

/// Whether a trial failed in a way that size alone could bring on.
bool mayBeLimit(const Trial& trial, const Plan& plan);

/// Whether the answer lies on the way of a long reduction. That is wrong, but its author may think
/// of the cause as a limit.
bool stoppedEarly(const Trial& trial, const Claim& claim);

}  // namespace closurecheck::detail
