#pragma once

// A ruler is a plain shape that grows in one dimension, and as little as it can in the others.

#include <vector>

#include "case.h"

namespace closurecheck::detail {

struct Ruler {
  Dimension dimension;
  /// Mark 1 is the smallest.
  Closure (*shape)(Size mark);

  Case caseAt(Size mark, const Wire& wire) const;
};

inline constexpr Size highestMark = 1 << 21;

/// The rulers that lie in a domain, in the order of `allDimensions`.
std::vector<Ruler> rulersFor(const Plan& plan);

}  // namespace closurecheck::detail
