#pragma once

#include <vector>

#include "closurecheck/program.h"

namespace closurecheck::programs::detail {

/// Programs that are several moves away, and together about as large as `share` of the start.
std::vector<Program> leapsFrom(const Program& start, Features without, std::size_t share);

}  // namespace closurecheck::programs::detail
