#include "generating_functions.h"

#include <algorithm>
#include <cmath>

namespace closurecheck::detail {
namespace {

/// Far below the precision of `Real`.
constexpr Real negligible = 1e-22L;
constexpr Index mostLevels = 4000;

}  // namespace

GeneratingFunctions::GeneratingFunctions(const Family& family, const Weights& weights)
    : family_(family), weights_(weights) {
  requireUntyped(family, "asymptotics, frequencies or mean size");
  for (const double weight : {weights.abstractions, weights.applications, weights.redexes,
                              weights.successors, weights.closures}) {
    if (weight > 0 && std::isfinite(weight)) continue;
    throw InvalidArgument("a weight must be positive, not " + std::to_string(weight));
  }
}

// Plain terms: L = lambda L + apply (1 + (redexes − 1) lambda) L² + z / (1 − successor).
Real GeneratingFunctions::discriminant(Real z) const {
  const Real lambda = z * weights_.abstractions;
  const Real square = z * weights_.applications * (1 + (weights_.redexes - Real(1)) * lambda);
  return (1 - lambda) * (1 - lambda) - 4 * square * z / (1 - z * weights_.successors);
}

std::vector<TermLevel> GeneratingFunctions::levelsAt(Real z, bool singular) const {
  const Real lambda = z * weights_.abstractions;
  const Real apply = z * weights_.applications;
  const Real successor = z * weights_.successors;
  const Real allIndices = z / (1 - successor);
  const Real root = singular ? 0 : std::sqrt(std::max<Real>(0, discriminant(z)));
  const Real plain = 2 * allIndices / (1 - lambda + root);

  // Above this openness, the indices that are missing weigh nothing.
  const auto plainFrom = static_cast<Index>(
      std::clamp<Real>(std::log(negligible) / std::log(successor) + 1, 2, mostLevels));
  const Index m = family_.scope.bound();
  std::vector<TermLevel> levels(saturatingSubtract(plainFrom, m) + 1, {plain, lambda * plain});
  for (std::size_t p = levels.size() - 1; p-- > 0;) {
    const Real abstractions = lambda * levels[p + 1].total;
    const Real constant = abstractions + allIndices * (1 - std::pow(successor, m + p));
    const Real linear = 1 - apply * (weights_.redexes - Real(1)) * abstractions;
    const Real own = std::sqrt(std::max<Real>(0, linear * linear - 4 * apply * constant));
    levels[p] = {2 * constant / (linear + own), abstractions};
  }
  return levels;
}

NodeFunction GeneratingFunctions::nodeFunction(const std::vector<TermLevel>& levels, Real u) const {
  // Horner's rule, starting from the geometric tail.
  const Real tail = levels.back().total / (1 - u);
  NodeFunction f{tail, tail / (1 - u), 2 * tail / ((1 - u) * (1 - u))};
  for (std::size_t p = levels.size() - 1; p-- > 0;) {
    f = {levels[p].total + u * f.value, f.value + u * f.slope, 2 * f.slope + u * f.curvature};
  }
  const Real weight = weights_.closures;
  return {weight * f.value, weight * f.slope, weight * f.curvature};
}

Real GeneratingFunctions::tangentPoint(const std::vector<TermLevel>& levels) const {
  if (nodeFunction(levels, 0).slope >= 1) return 0;
  return bisect(0, 1, [&](Real u) { return nodeFunction(levels, u).slope < 1; });
}

Point GeneratingFunctions::at(Real z) const {
  Point point{z, levelsAt(z)};
  if (family_.kind == ValueKind::Term) return point;
  point.closures = bisect(0, tangentPoint(point.levels),
                          [&](Real u) { return nodeFunction(point.levels, u).value > u; });
  return point;
}

Point GeneratingFunctions::atSingularity() const {
  const Real pole = 1 / static_cast<Real>(std::max(weights_.abstractions, weights_.successors));
  const Real ofTerms = bisect(0, pole, [&](Real z) { return discriminant(z) > 0; });
  if (family_.kind == ValueKind::Term) return {ofTerms, levelsAt(ofTerms, true)};
  const auto converges = [&](Real z) {
    const std::vector<TermLevel> levels = levelsAt(z);
    const Real u = tangentPoint(levels);
    return nodeFunction(levels, u).value < u;
  };
  // With little weight on closures, a large closure is one large term.
  if (converges(ofTerms)) return at(ofTerms);
  const Real z = bisect(0, ofTerms, converges);
  return {z, levelsAt(z), tangentPoint(levelsAt(z))};
}

Real GeneratingFunctions::valueAt(const Point& point) const {
  if (family_.kind == ValueKind::Term) return point.levels.front().total;
  return family_.kind == ValueKind::Closure ? point.closures : 1 / (1 - point.closures);
}

}  // namespace closurecheck::detail
