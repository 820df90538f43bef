// A function in a copy of this process. It responds with a line that loses nothing: `=` and its
// answer, `?` and its words, or `!`, a digit each for the kind and the sign, and the problem. Line
// breaks are hidden in both directions.

#include <algorithm>
#include <cstdio>
#include <iostream>

#include "closurecheck/detail/runners/evaluator.h"
#include "closurecheck/detail/runners/platform.h"

namespace closurecheck::detail {
namespace {

constexpr char hiddenBreak = '\x1e';
/// The child is sent this in place of a case, and exits: with LeakSanitizer's own code for a leak.
constexpr std::string_view auditRequest = "audit";
constexpr int leakCode = 23;

std::string encodeResponse(const Response& response) {
  if (const auto* answered = std::get_if<Answered>(&response)) return "=" + answered->text;
  if (const auto* declined = std::get_if<Declined>(&response)) return "?" + declined->words;
  const auto& failed = std::get<Failed>(response);
  return "!" + std::to_string(static_cast<int>(failed.kind)) +
         std::to_string(static_cast<int>(failed.sign)) + failed.problem;
}

std::string withBreaksShown(std::string line) {
  std::replace(line.begin(), line.end(), hiddenBreak, '\n');
  return line;
}

}  // namespace

std::string withBreaksHidden(std::string text) {
  std::replace(text.begin(), text.end(), '\n', hiddenBreak);
  return text;
}

Response decodeResponse(const std::string& line) {
  if (line[0] == '?') return Declined{withBreaksShown(line.substr(1))};
  if (line[0] != '!') return Answered{withBreaksShown(line.substr(1))};
  return Failed{static_cast<FailureKind>(line[1] - '0'), withBreaksShown(line.substr(3)),
                static_cast<Failed::Sign>(line[2] - '0')};
}

Runners forkedRunners(TextFunction machine) {
  const auto serve = [machine = std::move(machine)](int input, int output) {
    LineReader lines(input);
    while (const std::optional<std::string> line = lines.next()) {
      if (*line == auditRequest) return leakCheck() != nullptr && leakCheck()() != 0 ? leakCode : 0;
      const Response response = machine(withBreaksShown(*line));
      std::cout.flush();
      std::fflush(nullptr);
      if (!writeAll(output, withBreaksHidden(encodeResponse(response)) + '\n')) break;
    }
    return 0;
  };
  return [evaluator = std::make_shared<Evaluator>(forkLauncher(serve), std::string(auditRequest))](
             RunnerOptions options) { return processRunner(evaluator, std::move(options)); };
}

}  // namespace closurecheck::detail
