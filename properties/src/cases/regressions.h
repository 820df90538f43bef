#pragma once

// A regression file holds a case a line, and comments that start with `--` or `#`.

#include <string>
#include <vector>

#include "cases/case.h"

namespace closurecheck::detail {

/// The cases of a file; none if it does not exist. Throws ParseError or Error.
std::vector<Case> readRegressions(const std::string& path, const Wire& wire);

/// Adds a case unless the file has it. Other writers wait, and the file is replaced in one step, so
/// it is never half written. Throws Error.
void addRegression(const std::string& path, const Case& added, const std::string& comment,
                   const Wire& wire);

}  // namespace closurecheck::detail
