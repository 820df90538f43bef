#pragma once

#include "function_subject.h"

namespace closurecheck::detail {

/// A function in a copy of this process. What would have failed the user's test there, such as an
/// assertion of their framework or a sanitizer's report, fails the case.
Subjects forkedSubjects(const MachineFunction& machine);

}  // namespace closurecheck::detail
