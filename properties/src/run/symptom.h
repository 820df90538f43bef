#pragma once

#include "trial.h"

namespace closurecheck::detail {

/// Whether a trial failed in a way that size alone could bring on.
bool mayBeLimit(const Trial& trial, const Plan& plan);

/// What went wrong in a failed trial, in the machine's own words where it has any.
std::string complaintOf(const Trial& failed);

/// Equal for failures that seem to have one cause.
std::string symptomOf(const Trial& failed);

}  // namespace closurecheck::detail
