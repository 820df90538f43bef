#include "replay_command.h"

#include <algorithm>
#include <cctype>

#include "closurecheck/detail/option_table.h"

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
  return detail::joined(quoted, " ");
}

std::string replayCommand(const CheckCommand& command, const Counterexample& found) {
  const Cases kind = found.failedProgram ? Cases::Programs : Cases::Closures;
  std::vector<std::string> words{command.program, "check"};
  const auto add = [&](std::string_view flag, std::string_view value) {
    words.emplace_back(flag);
    if (!value.empty()) words.emplace_back(value);
  };
  if (kind == Cases::Programs) {
    add("--cases", name(kind));
  } else if (!command.options.numbers) {
    add("--strategy", name(command.options.strategy));
  }
  for (const detail::Option& option : detail::checkOptionTable()) {
    std::optional<std::string> value = option.write(command.options);
    // A dialect brings its own defaults, which even our default may have to override.
    if (command.options.dialect)
      value = command.given.contains(option.flag) ? std::optional(command.given.at(option.flag))
                                                  : std::nullopt;
    const bool bears = option.traits.cases == Cases::All || option.traits.cases == kind;
    if (value && option.traits.isReplayed && bears) add(option.flag, *value);
  }
  add("--replay", found.replay);
  if (command.machine) add("--machine", nameOf(*command.machine));
  if (!command.command.empty()) words.emplace_back("--");
  words.insert(words.end(), command.command.begin(), command.command.end());
  return shellCommand(words);
}

std::string distinguishingOptions(const CheckCommand& command) {
  std::vector<std::string> words;
  if (command.options.cases != Cases::Programs && !command.options.numbers)
    words.emplace_back(name(command.options.strategy));
  for (const detail::Option& option : detail::checkOptionTable()) {
    const std::optional<std::string> value = option.write(command.options);
    if (value && option.traits.distinguishes)
      words.push_back(detail::optionText({option.flag, *value}, OptionStyle::CommandLine));
  }
  return detail::joined(words, " ");
}

}  // namespace closurecheck::cli
