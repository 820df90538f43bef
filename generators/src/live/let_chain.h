#pragma once

#include "closurecheck/live.h"

namespace closurecheck::detail {

/// A closed term in which each `let` binds a function that is only ever called, with all its
/// arguments, and mostly by the next. Lambda lifting must pass the variables of the first through
/// all of them.
Term writeLetChain(Strategy strategy, Random& random);

}  // namespace closurecheck::detail
