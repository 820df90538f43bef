#pragma once

// A ruler is a plain shape that grows in one dimension, and as little as it can in the others.

#include <vector>

#include "case.h"

namespace closurecheck::detail {

struct Ruler {
  Dimension dimension;
  /// Mark 1 is the smallest.
  Closure (*shape)(Size mark);
  /// Others are the shapes of wide cases. They cost more, and serve only where no plain one does.
  bool isPlain = true;
  /// In a typed one, the shape is mended to have a type.
  Scope scope = {};
  std::size_t style = singleLetters;

  Case caseAt(Size mark, const Wire& wire) const;
};

/// The rulers that lie in a domain: the plain ones in the order of `allDimensions`, then the rest.
std::vector<Ruler> rulersFor(const Plan& plan);

}  // namespace closurecheck::detail
