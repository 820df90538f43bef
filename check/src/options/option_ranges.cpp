#include "closurecheck/detail/option_table.h"
#include "closurecheck/detail/plan.h"
#include "closurecheck/detail/runners/parallel.h"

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
