#pragma once

#include <string>
#include <string_view>
#include <variant>

#include "closurecheck/detail/runners/runner.h"
#include "closurecheck/program.h"

namespace closurecheck::detail {

/// What a machine did with a program.
using OutputResponse = std::variant<Declined, programs::Output, Failed>;

/// Reads an answer on the line protocol.
OutputResponse readOutput(std::string_view answer);

/// Reads what a runtime has printed, where a number may have a point and a word is a wrong value.
OutputResponse readPrintedOutput(const std::string& answer);

}  // namespace closurecheck::detail
