#pragma once

#include <string>
#include <vector>

#include "subject.h"

namespace closurecheck::detail {

/// A machine that is sent the text of each case.
Subjects textSubjects(const Runners& runners);

/// A program that speaks the line protocol, or the plan's dialect.
Subjects commandSubjects(const Plan& plan);

}  // namespace closurecheck::detail
