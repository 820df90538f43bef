#pragma once

#include "cases/case.h"

namespace closurecheck::detail {

/// How large a case is before any step.
Extent extentAsSent(const Case& asked, const Plan& plan);

/// How large a case is, with the terms that the oracle meets on its way to `expected`, which
/// is finished.
Extent extentOf(const Case& asked, const Reduction& expected, const Plan& plan);

/// How large generated cases would get, far ones aside, if these bounds were stated.
Extent reachOfRunWithin(const Extent& bounds, const Plan& plan);

}  // namespace closurecheck::detail
