#pragma once

#include <cstdint>
#include <string>

#include "closurecheck/errors.h"

namespace closurecheck {

/// Bounds on one evaluation. None depends on the clock, so runs repeat.
struct Limits {
  /// β-steps.
  std::uint64_t fuel = 10'000'000;
  /// The size of any term on the way.
  std::uint64_t size = 100'000'000;
  /// A node visited counts 1 and a machine step 2. It stops runs whose β-steps are few but dear.
  std::uint64_t work = 100'000'000;
  /// Bytes of nodes that the evaluation holds at one time.
  std::uint64_t memory = 1'000'000'000;
};

/// Which limit was reached, as one phrase.
std::string describe(Limit limit, const Limits& limits);

namespace detail {
/// Throws "size N is past the limit of L `purpose`".
[[noreturn]] void throwSizePastLimit(std::uint64_t size, std::uint64_t limit,
                                     const std::string& purpose,
                                     Workaround workaround = Workaround::None);

inline void requireSizeAtMost(std::uint64_t size, std::uint64_t limit, const char* purpose) {
  if (size > limit) throwSizePastLimit(size, limit, purpose);
}
}  // namespace detail

}  // namespace closurecheck
