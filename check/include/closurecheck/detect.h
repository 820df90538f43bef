#pragma once

// Works out how a command has to be checked.

#include <atomic>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "closurecheck/options.h"

namespace closurecheck {

struct DetectOptions {
  /// Seconds for the command to start and give its first answer.
  double startTimeout = 10;
  /// Told what was tried, a line at a time.
  std::function<void(const std::string& line)> log = {};
  /// When this turns true, child processes are ended and `detect` throws `Cancelled`.
  const std::atomic<bool>* cancel = nullptr;
};

struct Detection {
  /// Empty if nothing fits.
  std::optional<CheckOptions> options = {};
  /// Those options as a command line; empty if they need a dialect.
  std::string commandLine = {};
  /// The file of that dialect. If nothing fits, a file to fill in.
  std::string draft = {};
};

/// Sends a command small cases until it knows the syntax, the class of cases, the strategy, the
/// comparison and the names that fit. Each is decided by several cases, so a rare fault does not
/// sway it. Throws Error if the command cannot be started.
Detection detect(const std::vector<std::string>& command, const DetectOptions& options = {});

}  // namespace closurecheck
