#pragma once

#include "closurecheck/live.h"

namespace closurecheck::detail {

/// A few small functions, which are then passed to each other and to themselves, so that one piece
/// of code runs in several environments. The budget counts constructors, and bounds its recursion.
Closure writeProgram(const Domain& domain, Strategy strategy, Size budget, Random& random);

}  // namespace closurecheck::detail
