#pragma once

// Lists in the text of an option.

#include <string>
#include <vector>

#include "closurecheck/detail/option_values.h"

namespace closurecheck::cli {

/// `N`, `A..B` or `A..B:STEP`, or several of them with commas. Throws InvalidArgument.
std::vector<Size> readSizes(const std::string& option, const std::string& text);

std::vector<std::string> splitAtCommas(const std::string& text);

}  // namespace closurecheck::cli
