#pragma once

#include <optional>

#include "case.h"

namespace closurecheck::detail {

/// Whether a term stays within a depth and a number of constructors.
bool isModest(const Term& root, std::size_t maxDepth, Size maxNodes);

/// The oracle's limits for a case.
Limits limitsFor(const Case& asked, const CheckOptions& options);

/// The oracle's result; or nothing if it has none, or if a right machine might fairly fail to give
/// it. A machine is asked only where there is one.
std::optional<Reduction> expectationFor(const Case& asked, const CheckOptions& options);

}  // namespace closurecheck::detail
