#pragma once

// Values that only the options of the command take.

#include <string>
#include <vector>

#include "closurecheck/detail/option_table.h"

namespace closurecheck::cli {

/// `N`, `A..B` or `A..B:STEP`, or several of them with commas. Throws InvalidArgument.
std::vector<Size> readSizes(const std::string& option, const std::string& text);

/// A syntax, or nothing for `same`. Throws InvalidArgument.
std::optional<Syntax> readAnswerSyntax(const std::string& option, const std::string& text);

std::vector<std::string> splitAt(char separator, const std::string& text);

}  // namespace closurecheck::cli
