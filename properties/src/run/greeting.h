#pragma once

#include "subject/subject.h"

namespace closurecheck::detail {

/// A runtime that is missing, or cannot run a dialect's prelude, has no fault of evaluation. So
/// this throws Error unless it answers the identity, rightly or not.
void requireRuntime(const Subjects& subjects, const Plan& plan);

}  // namespace closurecheck::detail
