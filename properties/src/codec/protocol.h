#pragma once

// The text of the line protocol, from both sides.

#include "subject/function_subject.h"

namespace closurecheck::detail {

/// What a line that is not blank says about a case.
Reply readAnswer(const std::string& line, const Case& asked, const Wire& wire);

/// Answers de Bruijn cases with `machine` until the input ends.
void serve(const MachineFunction& machine, int input, int output);

}  // namespace closurecheck::detail
