#pragma once

// The command's own options as data, and all that is written from them.

#include <string>
#include <vector>

namespace closurecheck::cli {

struct OptionUsage {
  /// With their dashes. An operand has none.
  std::vector<std::string> flags;
  /// Empty for a flag that takes no value.
  std::string valueName;
  std::string help;
  std::vector<std::string> choices = {};
  bool takesFile = false;
};

struct SubcommandUsage {
  std::string name;
  std::string purpose;
  /// One a line, indented.
  std::string examples;
  std::vector<OptionUsage> options = {};
  /// Whether `-- COMMAND ARG...` may end the line.
  bool takesCommand = false;
};

struct Usage {
  std::string version;
  std::vector<SubcommandUsage> subcommands = {};
};

/// The manual page, in roff.
std::string manualPage(const Usage& usage);

enum class Shell { Bash, Zsh, Fish };
std::string completionScript(const Usage& usage, Shell shell);

/// What is mistyped in the words after the program's name, and what was probably meant. Empty if
/// every subcommand and option is known.
std::string slipIn(const std::vector<std::string>& words, const Usage& usage);

}  // namespace closurecheck::cli
