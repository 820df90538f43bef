#include "replay_command.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "values.h"

namespace closurecheck::cli {
namespace {

std::string shellWord(const std::string& word) {
  const auto isPlain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("_-./:,+@").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!word.empty() && std::all_of(word.begin(), word.end(), isPlain)) return word;
  std::string quoted = "'";
  for (const char& character : word)
    quoted += character == '\'' ? R"('\'')" : std::string_view(&character, 1);
  return quoted + "'";
}

}  // namespace

std::string shellCommand(const std::vector<std::string>& words) {
  std::vector<std::string> quoted(words.size());
  std::transform(words.begin(), words.end(), quoted.begin(), shellWord);
  return joined(quoted, " ");
}

std::string replayCommand(const CheckCommand& command, const std::string& storedCase) {
  const CheckOptions& options = command.options;
  const CheckOptions usual;
  std::vector<std::string> words{command.program, "check"};
  const auto add = [&](bool needed, const char* option, const auto& value) {
    if (needed) words.insert(words.end(), {option, fmt::format("{}", value)});
  };
  add(true, "--strategy", name(options.strategy));
  add(options.compare != usual.compare, "--compare", name(options.compare));
  add(options.input != usual.input, "--input", name(options.input));
  add(options.syntax != usual.syntax, "--syntax", name(options.syntax));
  add(options.answerSyntax.has_value(), "--answer-syntax",
      name(options.answerSyntax.value_or(usual.syntax)));
  add(options.timeout != usual.timeout, "--timeout", options.timeout);
  add(options.startTimeout != usual.startTimeout, "--start-timeout", options.startTimeout);
  if (options.oneShot) words.emplace_back("--one-shot");
  add(true, "--replay", storedCase);
  add(command.machine.has_value(), "--machine", name(command.machine.value_or(Reference::Beta)));
  if (!command.command.empty()) words.emplace_back("--");
  words.insert(words.end(), command.command.begin(), command.command.end());
  return shellCommand(words);
}

}  // namespace closurecheck::cli
