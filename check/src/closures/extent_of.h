#pragma once

#include "closurecheck/closure.h"
#include "closurecheck/detail/engine/extent.h"

namespace closurecheck::detail {

/// How large a closure is in itself, before any step and apart from its text.
Extent extentOf(const Closure& closure);

}  // namespace closurecheck::detail
