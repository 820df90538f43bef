#pragma once

// Names that hide each other as much as scope allows.

#include <algorithm>
#include <cstdint>
#include <vector>

namespace closurecheck::programs::detail {

/// When a variable is in scope and when it is named, by a clock that follows the text. Two
/// lifetimes are apart, or one lies within the other.
struct Lifetime {
  std::size_t scope = 0;
  std::size_t start = 0;
  std::size_t end = SIZE_MAX;
  std::vector<std::size_t> uses = {};
  /// Whether it may hide a variable of its own scope.
  bool mayRebind = false;

  bool isUsedDuring(const Lifetime& other) const {
    const auto next = std::lower_bound(uses.begin(), uses.end(), other.start);
    return next != uses.end() && *next < other.end;
  }
};

/// The number of each one's name, which is the least that it can have. They come in the order of
/// their starts.
std::vector<std::size_t> shadowingNumbers(const std::vector<Lifetime>& lifetimes);

}  // namespace closurecheck::programs::detail
