#pragma once

#include <string>
#include <vector>

#include "subject.h"

namespace closurecheck::detail {

/// A program that speaks the line protocol, or the plan's dialect.
Subjects commandSubjects(const Plan& plan);

}  // namespace closurecheck::detail
