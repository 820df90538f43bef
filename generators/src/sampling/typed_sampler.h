#pragma once

#include <functional>

#include "closurecheck/sampling.h"

namespace closurecheck::detail {

/// Exactly uniform among the typed members of one size: the recursive method
/// draws from the untyped family, and starts again at the first clash.
std::function<Value(Random&)> typedDraw(const Family& family, Size size,
                                        const SampleOptions& options);

}  // namespace closurecheck::detail
