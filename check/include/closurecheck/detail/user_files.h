#pragma once

// The files that a report must not replace.

#include <string>
#include <vector>

#include "closurecheck/options.h"

namespace closurecheck::detail {

struct InputFile {
  /// What it is to the check, such as "the dialect".
  std::string role;
  std::string path;
};

/// The files of the dialect, and those that the command and the tool name.
std::vector<InputFile> inputsOf(const std::vector<std::string>& command,
                                const CheckOptions& options);

}  // namespace closurecheck::detail
