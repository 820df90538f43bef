#pragma once

#include "closurecheck/live.h"

namespace closurecheck::detail {

/// A live closure that, in one respect, just passes a size at which machines change representation.
Closure sampleWide(const LiveOptions& options, Random& random);

}  // namespace closurecheck::detail
