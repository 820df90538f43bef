#pragma once

#include <algorithm>
#include <array>
#include <functional>

#include "closurecheck/detail/arithmetic.h"
#include "closurecheck/verdict.h"

namespace closurecheck::detail {

/// In the order in which a limit is looked for: a case that is large in a later one may be large
/// in earlier ones too, but hardly the other way round.
inline constexpr std::array allDimensions{
    Dimension::Text,  Dimension::Constants, Dimension::Indices,
    Dimension::Steps, Dimension::Entries,   Dimension::Nodes,
    Dimension::Depth, Dimension::Binders,   Dimension::Arguments};

/// A size in one dimension, that cases can be kept within.
struct Bound {
  Dimension dimension = Dimension::Depth;
  std::uint64_t size = 0;
};

/// A number for each dimension: how large a case is, or may be.
class Extent {
 public:
  constexpr explicit Extent(std::uint64_t each = 0) { numbers_.fill(each); }

  std::uint64_t& operator[](Dimension dimension) {
    return numbers_.at(static_cast<std::size_t>(dimension));
  }
  std::uint64_t operator[](Dimension dimension) const {
    return numbers_.at(static_cast<std::size_t>(dimension));
  }

  bool isWithin(const Extent& bounds) const {
    return std::equal(numbers_.begin(), numbers_.end(), bounds.numbers_.begin(), std::less_equal());
  }
  /// The lesser number in each dimension.
  Extent meet(Extent other) const {
    for (const Dimension one : allDimensions) other[one] = std::min(other[one], (*this)[one]);
    return other;
  }
  Extent with(Dimension dimension, std::uint64_t number) const {
    Extent changed = *this;
    changed[dimension] = number;
    return changed;
  }
  friend bool operator==(const Extent& a, const Extent& b) = default;

 private:
  std::array<std::uint64_t, allDimensions.size()> numbers_{};
};

inline constexpr Extent noBounds(unbounded);

constexpr bool isKindOfDepth(Dimension dimension) {
  return dimension == Dimension::Depth || dimension == Dimension::Binders ||
         dimension == Dimension::Arguments;
}

/// From here on a case counts as large.
constexpr std::uint64_t largeFrom(Dimension dimension) {
  switch (dimension) {
    case Dimension::Text:
    case Dimension::Nodes: return 200;
    case Dimension::Constants:
    case Dimension::Steps: return 64;
    default: return 32;
  }
}

}  // namespace closurecheck::detail
