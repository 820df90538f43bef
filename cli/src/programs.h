#pragma once

// sample, eval and convert, for programs.

#include "commands.h"

namespace closurecheck::cli {

Exit samplePrograms(const SampleCommand& command);
Exit evaluatePrograms(const EvalCommand& command);
Exit convertPrograms(const ConvertCommand& command);

/// The answer to one line of the protocol. Throws ParseError, LimitExceeded or RunError.
std::string answerToProgram(const std::string& line, const EvalCommand& command);

}  // namespace closurecheck::cli
