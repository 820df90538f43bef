#pragma once

#include "subject/subject.h"

namespace closurecheck::detail {

/// The one engine behind every check: searches, learns limits, reproduces, shrinks and explains.
Report runCheck(const Machine& machine, const Plan& plan);

}  // namespace closurecheck::detail
