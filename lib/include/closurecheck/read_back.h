#pragma once

#include "closurecheck/closure.h"
#include "closurecheck/detail/budget.h"
#include "closurecheck/limits.h"

namespace closurecheck {

/// The term that a closure denotes. With p entries, free index i < p becomes what entry i denotes,
/// shifted by the binders above it, and free index i ≥ p becomes i − p. The result can be
/// exponentially larger than the closure; past `limits` this throws LimitExceeded.
Term readBack(const Closure& closure, const Limits& limits = {});

namespace detail {
Term readBack(const Closure& closure, Budget& budget);
}  // namespace detail

}  // namespace closurecheck
