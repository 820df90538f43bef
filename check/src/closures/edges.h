#pragma once

// A buffer that is exactly full is as common a fault as one that overflows. So a run meets each
// power of two exactly, from below and from above, in each dimension.

#include "closure_case.h"
#include "closure_plan.h"

namespace closurecheck::detail {

struct Edge {
  Dimension dimension;
  Closure (*shape)(Size mark);
  Size extent;
};

/// The powers themselves come first.
std::vector<Edge> edgesOf(const DrawOptions& draws);

/// Nothing if the run has no such case.
std::optional<ClosureCase> caseAt(const Edge& edge, const DrawOptions& draws, const Codec& codec,
                                  Random& random);

}  // namespace closurecheck::detail
