#pragma once

#include <chrono>

#include "closurecheck/options.h"
#include "closurecheck/report.h"

namespace closurecheck::detail {

/// Checks the options, and fills in `tests`, `seed` and the scope of call by value.
CheckOptions settle(CheckOptions options);

Domain domainOf(const CheckOptions& options);

/// Throws Cancelled if the options say so.
void stopIfCancelled(const CheckOptions& options);

/// Whether case number `slot` belongs to this shard.
inline bool isInShard(std::uint64_t slot, const Shard& shard) {
  return (slot + 1) % shard.count == shard.index % shard.count;
}

/// The `time` of a run, counted from now.
class TimeBudget {
 public:
  explicit TimeBudget(std::optional<double> seconds) : seconds_(seconds) {}

  bool isSpent() const {
    return seconds_ &&
           std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count() >=
               *seconds_;
  }

 private:
  std::optional<double> seconds_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Adds a conclusive case to a report.
void countConclusive(Report& report, std::uint64_t betaSteps);

/// Whether so many cases were inconclusive that the run should give up.
bool isHopeless(const Report& report);

/// Gives a run without a failure its verdict. `metBetaStep` says whether any case had a β-step to
/// offer, and `cutShort` whether time ran out.
void concludeWithoutFailure(Report& report, bool metBetaStep, bool cutShort);

}  // namespace closurecheck::detail
