#pragma once

#include <map>

#include "case_kind.h"

namespace closurecheck::detail {

/// A probe's shape, and what is known of it so far.
struct Probe : ProbeShape {
  const CaseKind* kind;
  std::map<std::uint64_t, std::optional<Extent>> extents = {};
  /// The trouble that it met, by mark and by whether that is only the time-out of a brief wait.
  std::map<std::pair<std::uint64_t, bool>, std::optional<Trial>> tried = {};

  Trial trialAt(std::uint64_t mark) const { return kind->expect(caseAt(mark)); }
  /// Nothing for a mark that is outside the class, or too much for the oracle.
  const std::optional<Extent>& extentAt(std::uint64_t mark);
  /// The highest mark whose extent stays within `bounds`; 0 if none does.
  std::uint64_t highestWithin(const Extent& bounds);
  /// The lowest mark that is as large as `reach`, or else the highest within `bounds`.
  std::uint64_t markReaching(std::uint64_t reach, const Extent& bounds);
};

std::vector<Probe> probesOf(const CaseKind& kind);

}  // namespace closurecheck::detail
