#pragma once

// How to run an evaluator, and where its answers are. A dialect file says so.

#include <optional>
#include <string>
#include <vector>
#include "closurecheck/detail/pattern.h"

namespace closurecheck::detail {

/// Where in the output the answer is.
struct AnswerPlace {
  Pattern line{"{term}", {Hole::Term}};
  std::vector<Pattern> errors = {};
  std::vector<Pattern> declines = {};
  std::vector<Pattern> ignored = {};
  /// The line that ends what is said about one case.
  std::optional<Pattern> until = {};
  std::string prompt = {};
  /// Ends a line, as a line break does.
  std::string separator = {};
  std::uint64_t bannerLines = 0;
  /// Whether standard error is read as part of standard output.
  bool isOnBothOutputs = false;
  bool echoes = false;
  bool takesLast = false;
  /// Whether the lines after the answer's first belong to it.
  bool wraps = false;
  /// Whether such a break may even split a name, and so stands for no blank.
  bool wrapsAnywhere = false;
  /// If this is set, an answer is all that is printed up to a line with this number, or up to the
  /// end of a process that ends well.
  std::string marker = {};
};

/// How a case reaches the evaluator.
enum class Delivery { Line, File, Argument };

struct Connection {
  std::vector<std::vector<std::string>> commands;
  std::string package;
  /// Each is `NAME=value`.
  std::vector<std::string> environment;
  AnswerPlace place;

  Delivery delivery = Delivery::Line;
  /// The most cases for one process that is run to its end.
  std::uint64_t batch = 1;
  /// Lines that each process reads before its first case.
  std::string setup;
  std::string prelude;
  std::string epilogue;
  /// With the prelude, the program that reads cases as lines.
  std::string loop;
  std::string extension = ".txt";
  /// A tool that is given the file, and prints the file that is run in its place.
  std::vector<std::string> through;
  /// A line between two cases.
  std::string between;
  /// Goes around each case of a batch that goes through a tool. It prints `uncaughtWord` and any
  /// error that would end the process, so that the tool need not start again for the later cases.
  std::optional<Pattern> guard;
  /// Each is a word, and code that goes after the prelude if later code has that word.
  std::vector<std::pair<std::string, std::string>> helpers;

  static constexpr std::string_view uncaughtWord = "uncaught ";
  bool mayGuard(std::size_t cases) const { return guard && !through.empty() && cases > 1; }

  /// The file that runs these cases.
  std::string fileOf(const std::vector<std::string>& cases, bool wantsGuards = true) const;
};

}  // namespace closurecheck::detail
