#pragma once

#include "closurecheck/program.h"
#include "closurecheck/random.h"

namespace closurecheck::programs::detail {

/// A draft such as people write, and as optimisers take furthest: small functions with few effects,
/// which call each other in chains, and few emits. It needs arity and blocks.
Node draftHelpers(Features without, Random& random);

/// A tiny draft, of variables that can have one name. It needs the same.
Node draftNamesakes(Features without, Random& random);

}  // namespace closurecheck::programs::detail
