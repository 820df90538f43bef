#include <algorithm>
#include <cmath>
#include <numbers>

#include "exact_size.h"

namespace closurecheck::detail {

// std::lgamma writes to a global, which threads would race for, and lgamma_r is not standard.
double logFactorial(std::int64_t n) {
  // From here on, four terms of Stirling's series are as exact as a double.
  constexpr std::int64_t firstBySeries = 24;
  if (n < firstBySeries) {
    double product = 1;
    for (std::int64_t factor = 2; factor <= n; ++factor) product *= static_cast<double>(factor);
    return std::log(product);
  }
  const auto x = static_cast<double>(n);
  const double y = 1 / (x * x);
  const double series = (1.0 / 12 - y * (1.0 / 360 - y * (1.0 / 1260 - y / 1680))) / x;
  return x * (std::log(x) - 1) + std::log(2 * std::numbers::pi * x) / 2 + series;
}

std::int64_t drawBinomial(std::int64_t trials, double success, Random& random) {
  if (success >= 1) return trials;
  const auto n = static_cast<double>(trials);
  const double odds = success / (1 - success);
  const double mode = std::min(n, std::floor((n + 1) * success));
  const auto atMode = static_cast<std::int64_t>(mode);
  double logPeak = n * std::log1p(-success);
  if (atMode > 0) {
    logPeak += logFactorial(trials) - logFactorial(atMode) - logFactorial(trials - atMode) +
               mode * std::log(odds);
  }
  // A draw that rounding has left uncovered is made again.
  while (true) {
    double above = std::exp(logPeak);
    double below = above;
    double left = random.unit() - above;
    if (left < 0) return atMode;
    for (std::int64_t distance = 1; above + below > 1e-20; ++distance) {
      const auto d = static_cast<double>(distance);
      above *= odds * std::max(0.0, n - mode - d + 1) / (mode + d);
      left -= above;
      if (left < 0) return atMode + distance;
      below *= std::max(0.0, mode - d + 1) / (odds * (n - mode + d));
      left -= below;
      if (left < 0) return atMode - distance;
    }
  }
}

}  // namespace closurecheck::detail
