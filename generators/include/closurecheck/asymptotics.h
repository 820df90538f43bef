#pragma once

#include <string>

#include "closurecheck/family.h"

namespace closurecheck {

/// A family has about `constant` × `radius`^-n × n^(-3/2) members of size n.
struct Asymptotics {
  /// ρ, the radius of convergence of the generating function.
  long double radius;
  /// K.
  long double constant;
  /// The generating function at ρ.
  long double value;

  /// The decimal logarithm of the estimate for a positive size.
  long double log10Estimate(Size size) const;
};

/// Computes the constants numerically. No bound on their error is proved.
Asymptotics asymptotics(const Family& family);

}  // namespace closurecheck
