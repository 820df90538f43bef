#pragma once

// The lines of a report that tell of closures.

#include <cstdint>
#include <ostream>

#include "closurecheck/report.h"

namespace closurecheck::detail::fields {

void writeFailedClosure(std::ostream& out, const Counterexample& found);
void writeWrongStep(std::ostream& out, const WrongStep& step);
void writeClosureCoverage(std::ostream& out, const Coverage& coverage, std::uint64_t tests);

}  // namespace closurecheck::detail::fields
