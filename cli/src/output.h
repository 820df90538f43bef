#pragma once

// Results go to standard output, and everything else to standard error.

#include <chrono>
#include <string>
#include <string_view>

#include "closurecheck/errors.h"
#include "closurecheck/family.h"

namespace closurecheck::cli {

/// Standard output is a pipe that nobody reads any more.
class ReaderGone : public Error {
 public:
  ReaderGone() : Error("standard output was closed") {}
};

/// These throw ReaderGone, or Error if the text cannot be written.
void write(std::string_view text);
void writeLine(std::string_view line);
void flushOutput();
/// Writes a whole file, or standard output for `-`.
void writeDocument(const std::string& path, std::string_view text);

/// Writes to standard error, after what is waiting for standard output.
void note(std::string_view text);
void complain(std::string_view message);

/// Whether standard output is a terminal, and NO_COLOR is not set.
bool wantsColour();

/// One line on standard error that is written over and over on a terminal. Elsewhere it is silent,
/// or with `logs` adds a line now and then.
class ProgressLine {
 public:
  explicit ProgressLine(bool logs = false);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  void show(std::string_view activity, std::uint64_t amount, std::string_view unit = "");
  void clear();
  /// Shows a share as a percentage. Valid while this line lives.
  Progress asShareOf(std::string activity);

 private:
  void log(const std::string& line);

  bool onTerminal_;
  bool logs_;
  std::size_t shown_ = 0;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::chrono::steady_clock::time_point due_;
};

/// The message of an error. That of a limit names the option that gets past it.
std::string messageOf(const std::exception& error);

}  // namespace closurecheck::cli
