#pragma once

#include "cases/rulers.h"
#include "trial.h"

namespace closurecheck::detail {

/// The extent of a trial that the oracle finished.
Extent extentOf(const Trial& trial, const Plan& plan);

/// Whether the oracle finished the trial within `bounds`.
bool isWithin(const Trial& trial, const Extent& bounds, const Plan& plan);

/// The highest mark of a ruler whose extent stays within `bounds`; 0 if none does.
Size highestMarkWithin(const Ruler& ruler, const Extent& bounds, const Plan& plan);

}  // namespace closurecheck::detail
