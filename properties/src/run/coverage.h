#pragma once

#include "trial.h"

namespace closurecheck::detail {

/// Whether `cover` still runs the closure of a case.
bool countsRules(const Coverage& coverage);

/// Adds a conclusive case to what a report says it covered.
void cover(const Case& answered, Size size, Strategy strategy, Coverage& coverage);

}  // namespace closurecheck::detail
