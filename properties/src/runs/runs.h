#pragma once

// The check of each kind of case. Each throws as `agreesWithBeta` does.

#include "closures/machines.h"

namespace closurecheck::detail {

/// Closures, and then under `sharing` towers.
Report checkClosures(const Machine& machine, const ClosureKind& kind);

}  // namespace closurecheck::detail
