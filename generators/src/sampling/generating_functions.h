#pragma once

// With L_m for the terms with at most m free variables, C_m for closures and E_m for environments:
//
//   L_m = z L_(m+1) + z L_m² + z (1 − z^m)/(1 − z)
//   C_m = F(z, C_m), where F(z, u) = Σ_p L_(m+p)(z) u^p
//   E_m = 1/(1 − C_m)
//
// Above some openness the missing indices weigh less than rounding does, so L is the plain function
// there, and each lower L_m is the root of a quadratic. The singularity ρ is the z at which
// F(z, u) = u has a double root, which bisection finds. The constant is K = √(ρ F_z / (2π F_uu)).

#include <optional>
#include <vector>

#include "../real.h"
#include "closurecheck/tuning.h"

namespace closurecheck::detail {

/// The generating function of the terms of one openness, and its parts.
struct TermLevel {
  Real total;
  Real abstractions;
};

/// Every generating function of a family, at one z.
struct Point {
  Real z;
  /// Level p holds the (m + p)-open terms. The last is plain and stands for all later ones.
  std::vector<TermLevel> levels;
  /// 0 for a family of terms.
  Real closures = 0;
};

/// F(z, u) = Σ L_(m+p)(z) u^p and its first two derivatives in u; C solves F(z, C) = C.
struct NodeFunction {
  Real value;
  Real slope;
  Real curvature;
};

/// Evaluates a family's generating functions with weights.
class GeneratingFunctions {
 public:
  /// Throws InvalidArgument unless every weight is positive and finite.
  GeneratingFunctions(const Family& family, const Weights& weights);

  const Family& family() const { return family_; }
  const Weights& weights() const { return weights_; }

  /// At a z below the singularity.
  Point at(Real z) const;
  Point atSingularity() const;
  /// The family's own function.
  Real valueAt(const Point& point) const;
  NodeFunction nodeFunction(const std::vector<TermLevel>& levels, Real u) const;
  std::vector<TermLevel> levelsAt(Real z, bool singular = false) const;
  /// Of the equation of plain terms: 0 at their singularity.
  Real discriminant(Real z) const;

 private:
  Real tangentPoint(const std::vector<TermLevel>& levels) const;

  Family family_;
  Weights weights_;
};

/// The last point of [low, high] where `holds`, which must hold up to some point and not after it.
template <class Predicate>
Real bisect(Real low, Real high, Predicate holds) {
  while (true) {
    const Real middle = (low + high) / 2;
    if (middle <= low || middle >= high || high < 1e-60L) return low;
    if (holds(middle)) {
      low = middle;
    } else {
      high = middle;
    }
  }
}

}  // namespace closurecheck::detail
