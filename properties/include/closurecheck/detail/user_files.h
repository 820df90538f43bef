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

/// The words of a comment that marks a standalone file as ours, and holds a checksum of the rest.
std::string sealFor(std::string_view file);
/// Whether a text has such a comment on a line of its own, and is otherwise as it was.
bool isSealed(std::string text);

}  // namespace closurecheck::detail
