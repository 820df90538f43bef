#pragma once

// What call by need saves on a closure.

#include <optional>

#include "closurecheck/beta.h"

namespace closurecheck::detail {

struct Profile {
  std::uint64_t byNeed = 0;
  /// Found without taking those steps, so it may be huge; it saturates.
  std::uint64_t byName = 0;

  bool needsSharing() const { return byNeed < byName; }
};

/// Nothing if the lazy machine does not stop within so many of its own steps.
std::optional<Profile> profileOf(const Closure& closure, Strategy strategy,
                                 std::uint64_t mostSteps);

/// The argument or entry whose evaluation, if repeated, best accounts for `excess` β-steps.
std::optional<Term> likelyRepeated(const Closure& closure, Strategy strategy, std::uint64_t excess);

}  // namespace closurecheck::detail
