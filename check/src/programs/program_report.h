#pragma once

// The lines of a report that tell of programs.

#include "closurecheck/report.h"

namespace closurecheck::detail::fields {

void writeFailedProgram(std::ostream& out, const Counterexample& found);
void writeProgramCoverage(std::ostream& out, const ProgramCoverage& coverage);

}  // namespace closurecheck::detail::fields
