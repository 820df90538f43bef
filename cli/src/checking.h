#pragma once

// The steps of `check`, which `shrink` takes too.

#include "commands.h"
#include "results.h"

namespace closurecheck::cli {

/// With the defaults of its dialect and its machine. Throws InvalidArgument.
CheckCommand settled(const CheckCommand& given);
/// After an interruption it gives what was found so far.
std::vector<Part> runChecks(CheckCommand command);
/// Tries every destination before it throws, so that one full disk loses no other report.
void writeReports(const CheckCommand& command, const std::vector<Part>& parts, bool outputIsTaken);

}  // namespace closurecheck::cli
