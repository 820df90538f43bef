#pragma once

#include <vector>

#include "run/deadline.h"
#include "run/trial.h"
#include "subject/subject.h"

namespace closurecheck::detail {

/// The options that explain a failure, and under which a short run passes. Without the run, any
/// rare fault would vanish under some strategy by chance.
std::vector<Setting> hintsFor(const Trial& failed, const Machine& machine, const Plan& plan,
                              const Extent& bounds, const Deadline& deadline);

}  // namespace closurecheck::detail
