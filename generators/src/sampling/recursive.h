#pragma once

#include <functional>
#include "../counting/tables.h"
#include "closurecheck/random.h"
#include "closurecheck/sampling.h"

namespace closurecheck::detail {

inline constexpr Real roundingMargin = 1e-11L;

/// Appends the code of an exactly uniform member of `symbol`, which must have one. `margin` is how
/// near a boundary a draw must fall to be settled with exact counts; it never changes the result.
void drawRecursively(const Tables& tables, Symbol symbol, Random& random, PrefixCode& code,
                     Real margin = roundingMargin);

/// The same, but gives up at the first mark that does not fit. Says whether all did.
bool drawWhile(const std::function<bool(std::uint64_t mark)>& fits, const Tables& tables,
               Symbol symbol, Random& random, PrefixCode& code);

/// Exactly uniform among the typed members of one size: the recursive method
/// draws from the untyped family, and starts again at the first clash.
std::function<Value(Random&)> typedDraw(const Family& family, Size size,
                                        const SampleOptions& options);

}  // namespace closurecheck::detail
