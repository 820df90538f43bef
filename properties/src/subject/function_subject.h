#pragma once

#include "closurecheck/check.h"
#include "subject/subject.h"

namespace closurecheck::detail {

using MachineFunction = std::function<CountedAnswer(const Closure&)>;

/// Calls the machine, and turns an exception into an error.
Hearing callMachine(const MachineFunction& machine, const Closure& closure);

/// Each subject has its own copy of the function, and makes a new one to restart.
Subjects functionSubjects(const MachineFunction& machine);

}  // namespace closurecheck::detail
