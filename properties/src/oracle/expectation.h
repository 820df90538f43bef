#pragma once

#include "cases/case.h"

namespace closurecheck::detail {

/// Where an environment machine ends under a weak strategy, which must end: its focus, then its
/// arguments.
Environment finalClosures(const Closure& closure, Strategy strategy);

/// Where a lazy machine ends, if the claim allows for one that stops at a λ. The case must end.
std::optional<Closure> finalClosureByNeed(const Closure& closure, const Claim& claim);

/// Whether a term stays within a depth and a number of constructors.
bool isModest(const Term& root, std::size_t maxDepth, Size maxNodes);

/// The oracle's limits for a case.
Limits limitsFor(const Case& asked, const Claim& claim);

/// The oracle's result. It is also unfinished where a right machine might fairly fail to give it.
/// A machine is asked only where it is finished.
Reduction expectationFor(const Case& asked, const Claim& claim);

}  // namespace closurecheck::detail
