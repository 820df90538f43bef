#pragma once

#include "closurecheck/options.h"
#include "closurecheck/report.h"

namespace closurecheck::detail {

/// Whether case number `slot` belongs to this shard.
inline bool isInShard(std::uint64_t slot, const Shard& shard) {
  return (slot + 1) % shard.count == shard.index % shard.count;
}

void countConclusive(Report& report, std::uint64_t betaSteps);
bool isHopeless(const Report& report);
void concludeWithoutFailure(Report& report, bool metBetaStep, bool cutShort);

}  // namespace closurecheck::detail
