#include "binomial.h"

#include <algorithm>
#include <cmath>

namespace closurecheck::detail {

double logFactorial(std::int64_t n) {
  int sign = 0;
  // std::lgamma writes to a global, which threads would race for.
  return lgamma_r(static_cast<double>(n) + 1, &sign);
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
