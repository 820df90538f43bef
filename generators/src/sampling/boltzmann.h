#pragma once

#include <vector>

#include "../code.h"
#include "closurecheck/random.h"
#include "generating_functions.h"

namespace closurecheck::detail {

/// The point at which a free Boltzmann draw has this mean size.
Point pointWithMeanSize(const GeneratingFunctions& functions, Size mean);

/// Draws freely at one point, and rejects until the size lies in a window.
class BoltzmannSampler {
 public:
  BoltzmannSampler(const GeneratingFunctions& functions, const Point& point, Size smallest,
                   Size largest);

  Value operator()(Random& random) const;

 private:
  /// Cumulative probabilities of the choices at one level.
  struct Level {
    double abstraction;
    double redex;
    double application;
    double indexZero;  // not cumulative
    double lastEntry;
  };
  enum class Goal : std::uint8_t { Term, NotAbstraction, Closure, Environment };
  struct Task {
    Goal goal;
    std::uint32_t level;
  };

  Size attempt(Random& random, std::vector<Task>& tasks, PrefixCode& code) const;
  Index drawIndex(double leftOver, double probability, Index level) const;

  Family family_;
  std::vector<Level> levels_;
  double successor_;
  double anotherEntry_;
  Size smallest_;
  Size largest_;
};

}  // namespace closurecheck::detail
