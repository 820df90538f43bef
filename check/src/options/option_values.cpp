
#include <algorithm>
#include <cmath>
#include <sstream>

#include "closurecheck/detail/option_table.h"
#include "closurecheck/detail/plan.h"
#include "closurecheck/detail/runners/parallel.h"
#include "closurecheck/detail/text.h"

namespace closurecheck::detail {

void refuseValue(const std::string& option, const std::string& wanted, const std::string& text) {
  throw InvalidArgument(option + " takes " + wanted + ", not '" + text + "'");
}

std::uint64_t readWholeNumber(const std::string& option, const std::string& text) {
  if (const auto number = integerIn<std::uint64_t>(text)) return *number;
  refuseValue(option, "a whole number from 0 to the limit of " + std::to_string(unbounded), text);
}

double readNumber(const std::string& option, const std::string& text) {
  double number = 0;
  // libc++ has no `from_chars` for doubles, and `strtod` follows the user's locale.
  std::istringstream stream(text);
  stream.imbue(std::locale::classic());
  if (!(stream >> std::noskipws >> number) || !stream.eof() || !std::isfinite(number))
    refuseValue(option, "a number such as 0.5", text);
  return number;
}

Syntax readSyntax(const std::string& option, const std::string& text) {
  const std::optional<Syntax> syntax = syntaxNamed(text);
  if (!syntax) refuseChoice(option, text, syntaxNames());
  return *syntax;
}

Shard readShard(const std::string& option, const std::string& text) {
  const std::size_t slash = text.find('/');
  const auto index = integerIn<std::uint64_t>(text.substr(0, slash));
  const auto count = integerIn<std::uint64_t>(text.substr(slash + 1));
  if (slash == std::string::npos || !index || !count)
    refuseValue(option, "a part and a number of parts, such as 1/4", text);
  return {*index, *count};
}

programs::Features readFeatures(const std::string& option, const std::string& text) {
  programs::Features features;
  std::istringstream names(text + ",");
  for (std::string one; std::getline(names, one, ',');)
    features.add(programs::allFeatures.at(
        readChoice(option, std::string(trimmed(one)), namesOf(programs::allFeatures))));
  return features;
}

unsigned readJobs(const std::string& option, const std::string& text) {
  return static_cast<unsigned>(
      std::min<std::uint64_t>(readWholeNumber(option, text), std::numeric_limits<unsigned>::max()));
}

}  // namespace closurecheck::detail

namespace closurecheck {

using detail::nameAt;

std::string_view name(Cases cases) { return nameAt(cases, "closures", "programs", "all"); }
std::string_view name(Comparison comparison) {
  return nameAt(comparison, "exact", "beta", "beta-eta");
}

std::string_view name(Generator generator) {
  return nameAt(generator, "all", "exhaustive", "uniform", "live");
}
std::string_view name(OnLimit policy) { return nameAt(policy, "learn", "fail"); }

}  // namespace closurecheck

namespace closurecheck::detail {
namespace {

void requireSeconds(double seconds, const std::string& option) {
  require(seconds > 0 && seconds <= 1e7,
          option + " must be above 0 and at most 10000000 seconds, not " + std::to_string(seconds));
}

}  // namespace

void requireInRange(const CheckOptions& options) {
  requireSeconds(options.timeout, "timeout");
  requireSeconds(options.startTimeout, "start-timeout");
  if (options.shrinkTime.value_or(0) != 0) requireSeconds(*options.shrinkTime, "shrink-time");
  if (options.time) requireSeconds(*options.time, "time");
  if (options.stopAfter) requireSeconds(*options.stopAfter, "stop-after");
  require(options.jobs >= 1 && options.jobs <= mostJobs, "jobs must be from 1 to " +
                                                             std::to_string(mostJobs) + ", not " +
                                                             std::to_string(options.jobs));
  constexpr std::uint64_t mostShards = 1'000'000;
  require(options.shard.index >= 1 && options.shard.index <= options.shard.count &&
              options.shard.count <= mostShards,
          "there is no shard " + std::to_string(options.shard.index) + "/" +
              std::to_string(options.shard.count) + "; they count from 1");
  constexpr std::size_t greatestDepth = 2'000'000;
  const std::size_t depth = options.maxDepth.value_or(leastDepth);
  require(depth >= leastDepth && depth <= greatestDepth,
          "max-depth must be from " + std::to_string(leastDepth) + " to " +
              std::to_string(greatestDepth) + ", not " + std::to_string(depth));
}

}  // namespace closurecheck::detail
