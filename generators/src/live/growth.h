#pragma once

#include "closurecheck/live.h"

namespace closurecheck::detail {

/// The same computation, in the middle of which the stack grows by `width` variables or calls.
/// Closures that were made before that are used after it.
Term withGrowth(const Term& term, Size width, Random& random);

}  // namespace closurecheck::detail
