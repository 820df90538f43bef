#pragma once

#include "closurecheck/live.h"

namespace closurecheck::detail {

/// A closure that takes fewer β-steps by need than by name, unless many drafts found none.
/// `options` must name a strategy.
Closure sharingCase(const LiveOptions& options, Random& random);

}  // namespace closurecheck::detail
