#pragma once

#include "run/reproduce.h"

namespace closurecheck::detail {

/// Writes a failure into a counterexample, and leaves what shrinking and hints found as it is.
void describe(const Reproduction& reproduced, const Plan& plan, Counterexample& found);

}  // namespace closurecheck::detail
