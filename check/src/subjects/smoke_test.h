#pragma once

// A runtime that is missing, or cannot run what its dialect writes at all, has no fault of
// evaluation. These throw Error for such a one.

#include "closurecheck/detail/engine/trial.h"
#include "closurecheck/detail/plan.h"

namespace closurecheck::detail {

void requireInstalled(const Plan& plan);
/// The answer need not be right. `what` names the case, and `advice` is a line for the message.
void requireAnswer(const Trial& trial, const Plan& plan, const std::string& what,
                   const std::string& advice = "");

}  // namespace closurecheck::detail
