#pragma once

#include <string>
#include <vector>

#include "subject/function_subject.h"

namespace closurecheck::detail {

/// Subjects that speak the line protocol: a program, or a function in a copy of this process.
Subjects commandSubjects(const std::vector<std::string>& command);
Subjects forkedSubjects(const MachineFunction& machine);

}  // namespace closurecheck::detail
