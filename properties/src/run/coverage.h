#pragma once

#include "trial.h"

namespace closurecheck::detail {

/// Adds a conclusive case to what a report says it covered.
void cover(const Case& answered, Strategy strategy, Coverage& coverage);

}  // namespace closurecheck::detail
