#pragma once

#include <map>

#include "cases/rulers.h"
#include "trial.h"

namespace closurecheck::detail {

/// A ruler that remembers how large its marks are, and the trouble that they met.
struct Probe : Ruler {
  const Plan* plan;
  std::map<Size, std::optional<Extent>> extents = {};
  /// By mark, and by whether it is only the time-out of a brief wait.
  std::map<std::pair<Size, bool>, std::optional<Trial>> tried = {};

  /// Nothing for a mark that is outside the class, or too much for the oracle.
  const std::optional<Extent>& extentAt(Size mark);
  /// The highest mark whose extent stays within `bounds`; 0 if none does.
  Size highestWithin(const Extent& bounds);
  /// The lowest mark that is as large as `reach`, or else the highest within `bounds`.
  Size markReaching(std::uint64_t reach, const Extent& bounds);
};

}  // namespace closurecheck::detail
