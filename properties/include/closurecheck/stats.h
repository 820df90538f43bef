#pragma once

// What a reference machine costs on average. docs/sampling.md gives the method.

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "closurecheck/family.h"
#include "closurecheck/reference.h"

namespace closurecheck {

/// The most cases that one row may have.
inline constexpr std::uint64_t mostStatsCases = 100'000'000;

enum class Population {
  Exhaustive,  ///< every member of the size
  Uniform,
  Live,  ///< live closures, for which the size is only a rough upper bound
};

struct StatsOptions {
  Reference machine = Reference::Krivine;
  /// By default the machine's own.
  std::optional<Strategy> strategy = {};
  /// Terms or closures. Call by value reads plain as closed.
  Family family = {};
  Population population = Population::Uniform;
  /// Cases to sample.
  std::uint64_t count = 10'000;
  std::uint64_t seed = 0;
  Limits limits = {.fuel = 1'000, .size = 1'000'000, .work = 200'000};
  /// Threads; 0 for one on each core. The result is the same for any number.
  unsigned jobs = 0;
  Progress progress = {};
};

/// One measure, over the finished cases.
struct Summary {
  std::string name;
  /// How many cases had each value.
  std::map<double, std::uint64_t> histogram = {};
  double mean = 0;
  /// A 95% confidence interval for the mean; the mean itself over a whole class.
  double low = 0;
  double high = 0;

  /// The least value that at least this share of the cases do not exceed; 0 if there are none.
  double quantile(double share) const;
};

struct StatsRow {
  Size size = 0;
  std::uint64_t cases = 0;
  /// Cases that reached a limit, and a 95% confidence interval for their share.
  std::uint64_t unfinished = 0;
  double unfinishedLow = 0;
  double unfinishedHigh = 0;
  /// Steps by rule.
  std::vector<Summary> rules = {};
  /// `steps`, `beta_steps`, `longest_environment`, `deepest_stack`, `result_size`, `share_in_use`.
  std::vector<Summary> measures = {};

  /// A rule or a measure. Throws InvalidArgument if there is none of this name.
  const Summary& operator[](std::string_view name) const;
};

/// Measures one size. Throws InvalidArgument if the class has no member of it, and LimitExceeded
/// past `mostStatsCases`.
StatsRow measure(Size size, const StatsOptions& options);

/// The size of a closure without the entries that no index leads to.
Size sizeInUse(const Closure& closure);

}  // namespace closurecheck
