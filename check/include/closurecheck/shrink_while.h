#pragma once

// Shrinking a user's own case by a test of theirs, with no oracle. To shrink one while a machine
// disagrees with the oracle, set `CheckOptions::shrink` in any check.

#include "closurecheck/options.h"

namespace closurecheck {

/// It is true if the text failed to begin with.
struct [[nodiscard]] Shrunk {
  /// The smallest case that fails, in the syntax of the given one and with its names. Empty if that
  /// did not fail.
  std::string text = {};
  Size size = 0;
  Size originalSize = 0;
  /// How many texts were tested.
  std::uint64_t tests = 0;
  /// Whether every smaller case was tried.
  bool minimal = false;
  /// Whether the test held of every candidate, and of unrelated cases too.
  bool acceptsAll = false;
  bool isCutShort = false;
  bool isInterrupted = false;
  std::vector<std::string> warnings = {};

  explicit operator bool() const { return !text.empty(); }
  /// The report for people.
  std::string message() const;
};

/// Shrinks the text of a term, a closure or a program while `stillFails` holds. A term stays a
/// term, and a closed case stays closed unless `scope` has a bound. Of the other options it reads
/// `reading`, `programs`, `seed`, `certify`, `shrinkTime`, `time`, `progress` and `cancel`. It
/// returns the best so far if it is cancelled. Throws ParseError, and whatever `stillFails` throws.
Shrunk shrinkWhile(const std::string& text,
                   const std::function<bool(const std::string& candidate)>& stillFails,
                   const CheckOptions& options = {});

/// The same with a command, which exits with status 0 if a candidate still fails. The candidate's
/// path takes the place of a word `{file}`, or else is appended. A run is ended after ten times as
/// long as the first took and `timeout` more. There is no result if the command accepts every
/// candidate and an empty file too. Throws Error if the command cannot be started.
Shrunk shrinkWhileCommand(const std::string& text, const std::vector<std::string>& command,
                          const CheckOptions& options = {});

}  // namespace closurecheck
