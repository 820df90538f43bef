#pragma once

#include <cstdint>
#include <optional>

#include "closurecheck/detail/dialects/codec.h"
#include "closurecheck/detail/engine/trial.h"
#include "closurecheck/options.h"

namespace closurecheck::detail {

struct ClosureCase : Case, WrittenClosure {
  explicit ClosureCase(Closure value, Generator generator, Size width = 0)
      : Case{value.size(), name(generator)}, WrittenClosure{std::move(value)}, reach(width) {}

  /// One that a user stored or replayed.
  ClosureCase(WrittenClosure stored, std::size_t place)
      : Case{.size = stored.closure.size(), .source = "stored", .isStored = true, .line = place},
        WrittenClosure(std::move(stored)) {}

  /// The width of a far case or a probe, for which the oracle's limits grow; otherwise 0.
  Size reach = 0;
  /// Made to have a given extent, which the oracle must not cut short.
  bool isProbe = false;
  /// The oracle's β-steps for a long run, and for what comes of that or of a stored case which is
  /// past the bounds of a drawn one.
  std::optional<std::uint64_t> fuel = {};
};

/// How large a closure is in itself, before any step and apart from its text.
Extent extentOf(const Closure& closure);

}  // namespace closurecheck::detail
