#pragma once

#include "subject/subject.h"

namespace closurecheck::detail {

/// The one engine behind every check: searches, reproduces, shrinks, proves and explains.
Report runCheck(const Subjects& subjects, const Plan& plan);

}  // namespace closurecheck::detail
