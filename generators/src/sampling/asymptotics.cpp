#include "closurecheck/asymptotics.h"

#include <cmath>
#include <numbers>

#include "generating_functions.h"

namespace closurecheck {
namespace {

using detail::GeneratingFunctions;
using detail::Point;
using detail::Real;

/// A five-point difference, good to about 14 digits on these functions.
template <class Function>
Real derivative(Function f, Real x) {
  const Real step = 1e-5L;
  return (8 * (f(x + step) - f(x - step)) - (f(x + 2 * step) - f(x - 2 * step))) / (12 * step);
}

// Near ρ each function is its value less b √(1 − z/ρ), which gives K = b / (2 √π).

Real singularPartOfTerms(const GeneratingFunctions& functions, const Point& point) {
  const Real z = point.z;
  const Real slope = derivative([&](Real x) { return functions.discriminant(x); }, z);
  Real part = std::sqrt(-z * slope) / (2 * z);
  for (std::size_t p = 0; p + 1 < point.levels.size(); ++p) {
    part *= z / (1 - 2 * z * point.levels[p].total);
  }
  return part;
}

Real singularPartOfClosures(const GeneratingFunctions& functions, const Point& point) {
  const auto inZ = [&](Real z) {
    return functions.nodeFunction(functions.levelsAt(z), point.closures).value;
  };
  return std::sqrt(2 * point.z * derivative(inZ, point.z) /
                   functions.nodeFunction(point.levels, point.closures).curvature);
}

}  // namespace

long double Asymptotics::log10Estimate(Size size) const {
  const auto n = static_cast<Real>(size);
  return std::log10(constant) - n * std::log10(radius) - 1.5L * std::log10(n);
}

Asymptotics asymptotics(const Family& family) {
  const GeneratingFunctions functions(family, uniformWeights);
  const Point point = functions.atSingularity();
  const Real value = functions.valueAt(point);
  Real part = family.kind == ValueKind::Term ? singularPartOfTerms(functions, point)
                                             : singularPartOfClosures(functions, point);
  if (family.kind == ValueKind::Environment) part *= value * value;
  return {point.z, part / (2 * std::sqrt(std::numbers::pi_v<Real>)), value};
}

}  // namespace closurecheck
