#pragma once

#include "../counting/tables.h"
#include "closurecheck/random.h"

namespace closurecheck::detail {

inline constexpr long double roundingMargin = 1e-11L;

/// Appends the code of an exactly uniform member of `symbol`, which must have one. `margin` is how
/// near a boundary a draw must fall to be settled with exact counts; it never changes the result.
void drawRecursively(const Tables& tables, Symbol symbol, Random& random, Code& code,
                     long double margin = roundingMargin);

}  // namespace closurecheck::detail
