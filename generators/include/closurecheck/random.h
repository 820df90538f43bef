#pragma once

#include <cstdint>
#include <iterator>

namespace closurecheck {

/// The SplitMix64 generator of Steele, Lea and Flood. The standard library's distributions differ
/// between implementations, and its engines are slow to seed; one seed must give one sample.
class Random {
 public:
  /// Different streams of one seed are independent.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0)
      : state_(scramble(scramble(seed + increment) + stream)) {}

  std::uint64_t next() { return scramble(state_ += increment); }

  /// Exactly uniform in [0, bound), by Lemire's method. `bound` must be positive.
  std::uint64_t below(std::uint64_t bound) {
    __extension__ using Wide = unsigned __int128;
    while (true) {
      const Wide product = static_cast<Wide>(next()) * bound;
      const auto low = static_cast<std::uint64_t>(product);
      if (low >= bound || low >= (0 - bound) % bound)
        return static_cast<std::uint64_t>(product >> 64);
    }
  }
  /// Exactly uniform in [low, high].
  std::uint64_t between(std::uint64_t low, std::uint64_t high) {
    return low + below(high - low + 1);
  }
  /// Uniform in [0, 1), in steps of 2^-53.
  double unit() { return static_cast<double>(static_cast<std::int64_t>(next() >> 11)) * 0x1p-53; }
  bool chance(double probability) { return unit() < probability; }
  /// A fair coin.
  bool flip() { return next() >> 63 == 0; }

  /// One item of a non-empty array or vector.
  template <class Items>
  auto among(const Items& items) {
    return items[below(std::size(items))];
  }

 private:
  static constexpr std::uint64_t increment = 0x9e3779b97f4a7c15;

  static constexpr std::uint64_t scramble(std::uint64_t word) {
    word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
    word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
    return word ^ (word >> 31);
  }

  std::uint64_t state_;
};

}  // namespace closurecheck
