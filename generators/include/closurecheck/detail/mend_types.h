#pragma once

#include "closurecheck/family.h"

namespace closurecheck::detail {

/// For a typed scope, the closure with each call that clashes turned into a pair of its function
/// and argument. That keeps all its parts, its free variables and nearly all its redexes. For any
/// other scope, the closure as it is.
Closure withTypeIn(Scope scope, const Closure& closure);

}  // namespace closurecheck::detail
