#pragma once

// The cases of slots, within bounds.

#include "closurecheck/detail/engine/case_kind.h"

namespace closurecheck::detail {

struct Drawn {
  /// Inconclusive if the case could not be made small enough.
  Trial trial;
  unsigned halvings = 0;
};

/// Halves the case of a slot until it is within the bounds.
Drawn drawWithin(const CaseKind& kind, std::uint64_t slot, const Extent& bounds);

struct MedianCase {
  std::uint64_t size = 0;
  Extent extent;
};

/// Of the first cases of a run within these bounds, in size and in each dimension apart.
MedianCase medianCase(const CaseKind& kind, const Extent& bounds);

}  // namespace closurecheck::detail
