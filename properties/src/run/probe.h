#pragma once

#include <map>

#include "trial.h"

namespace closurecheck::detail {

/// A plain shape that grows in one dimension, and as little as it can in the others. Its sizes are
/// numbered by marks, from 1.
struct Probe {
  Dimension dimension;
  Closure (*shape)(Size mark);
  /// Others are the shapes of wide cases, which cost more.
  bool isPlain = true;
  const Plan* plan = nullptr;
  std::size_t style = singleLetters;
  std::map<Size, std::optional<Extent>> extents = {};
  /// The trouble that it met, by mark and by whether that is only the time-out of a brief wait.
  std::map<std::pair<Size, bool>, std::optional<Trial>> tried = {};

  Case caseAt(Size mark) const;
  /// Nothing for a mark that is outside the class, or too much for the oracle.
  const std::optional<Extent>& extentAt(Size mark);
  /// The highest mark whose extent stays within `bounds`; 0 if none does.
  Size highestWithin(const Extent& bounds);
  /// The lowest mark that is as large as `reach`, or else the highest within `bounds`.
  Size markReaching(std::uint64_t reach, const Extent& bounds);
};

/// Those that lie in a plan's class: the plain ones in the order of `allDimensions`, then the rest.
std::vector<Probe> probesFor(const Plan& plan);

}  // namespace closurecheck::detail
