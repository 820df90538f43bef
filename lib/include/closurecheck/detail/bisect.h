#pragma once

#include <algorithm>
#include <cstdint>

namespace closurecheck::detail {

/// Given that `holds` is true of `low` and false of `high`, a number from `low` on of which it is
/// true while it is false of the next, or of one that is at most a `precision`th greater. It
/// doubles first, since small numbers are the cheap ones to ask about.
template <class Test>
std::uint64_t lastThatHolds(std::uint64_t low, std::uint64_t high, Test holds,
                            std::uint64_t precision = UINT64_MAX) {
  while (high - low > 1 + low / precision) {
    const std::uint64_t next =
        high / 2 > low ? std::max<std::uint64_t>(2 * low, 1) : low + (high - low) / 2;
    if (holds(next)) {
      low = next;
    } else {
      high = next;
    }
  }
  return low;
}

/// Calls `visit(first, count)` for the whole of `length` items, its halves, and so on down to each.
template <class Visit>
void forEachRun(std::size_t length, const Visit& visit) {
  for (std::size_t count = length; count > 0; count = count == 1 ? 0 : (count + 1) / 2) {
    for (std::size_t first = 0; first < length; first += count)
      visit(first, std::min(count, length - first));
  }
}

}  // namespace closurecheck::detail
