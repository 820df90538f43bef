#pragma once

#include <cstddef>
#include <optional>

#include "closurecheck/family.h"
#include "closurecheck/random.h"

namespace closurecheck {

struct LiveOptions {
  Domain domain = {};
  /// About the largest size of an ordinary case; at most 2,000 counts, unless it is typed.
  Size size = 80;
  /// The share of wide cases: those just past 8, 16, ... entries, arguments, binders or steps, or
  /// with a free index near a power of two.
  double wideShare = 0.1;
  /// Wide cases go up to the greatest power of two that leaves them within this depth.
  std::size_t maxDepth = 300;
  /// Free indices go up to the greatest power of two within this, and a little past it.
  Index maxIndex = 65'536;
  /// Of the other cases, the share of higher-order programs. The rest are random terms.
  double programShare = 0.7;
  /// The strategy under test, if it is known. Cases then end under it, and do their work where it
  /// looks.
  std::optional<Strategy> strategy = {};
};

/// A closure made to exercise a machine: its entries are used and it takes several β-steps. The
/// distribution is not uniform, and may change between releases.
Closure sampleLive(const LiveOptions& options, Random& random);

}  // namespace closurecheck
