#pragma once

#include <cstdint>

#include "closurecheck/random.h"

namespace closurecheck::detail {

double logFactorial(std::int64_t n);

/// The number of successes in `trials`, by inversion from the mode outwards, which takes about one
/// step for each standard deviation.
std::int64_t drawBinomial(std::int64_t trials, double success, Random& random);

}  // namespace closurecheck::detail
