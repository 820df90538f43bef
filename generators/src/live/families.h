#pragma once

// The families of live closures beside the plain ones.

#include "closurecheck/live.h"

namespace closurecheck::detail {

/// A few small functions, which are then passed to each other and to themselves, so that one piece
/// of code runs in several environments. The budget counts constructors, and bounds its recursion.
Closure writeProgram(const Domain& domain, Strategy strategy, Size budget, Random& random);

/// A closed term in which each `let` binds a function that is only ever called, with all its
/// arguments, and mostly by the next. Lambda lifting must pass the variables of the first through
/// all of them.
Term writeLetChain(Strategy strategy, Random& random);

/// The same computation, in the middle of which the stack grows by `width` variables or calls.
/// Closures that were made before that are used after it.
Term withGrowth(const Term& term, Size width, Random& random);

/// A live closure that, in one respect, just passes a size at which machines change representation.
Closure sampleWide(const LiveOptions& options, Random& random);

}  // namespace closurecheck::detail
