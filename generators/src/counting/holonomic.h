#pragma once

#include <gmpxx.h>

#include <functional>

#include "closurecheck/family.h"

namespace closurecheck::detail {

/// Calls `visit(n, count)` for each size n from `smallest` to `largest`, with the number of plain
/// values of that size. Takes a linear number of big-integer operations and keeps only a few
/// counts.
void forEachPlainCount(ValueKind kind, Size smallest, Size largest,
                       const std::function<void(Size, const mpz_class&)>& visit,
                       const Progress& progress = {});

}  // namespace closurecheck::detail
