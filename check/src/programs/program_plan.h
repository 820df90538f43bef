#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "closurecheck/detail/plan.h"

namespace closurecheck::detail {

struct ProgramPlan : Plan {
  ProgramPlan(const CheckOptions& options, Target what, std::vector<std::string> words = {});

  ProgramPlan with(const Setting& setting) const { return changedBy<ProgramPlan>(setting); }

  /// What the dialect cannot write is left out too.
  ProgramOptions programs;
  bool uniqueNames;
  /// The oracle's, for a stored program.
  std::optional<std::uint64_t> fuel;
  /// On the line protocol.
  programs::Layout layout = programs::Layout::Line;
};

}  // namespace closurecheck::detail
