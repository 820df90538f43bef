#include <fmt/format.h>

#include <algorithm>

#include "closurecheck/detail/option_table.h"
#include "closurecheck/detail/text.h"
#include "usage.h"

namespace closurecheck::cli {
namespace {

const OptionUsage* optionNamed(const std::string& flag, const SubcommandUsage& subcommand) {
  for (const OptionUsage& option : subcommand.options) {
    if (std::find(option.flags.begin(), option.flags.end(), flag) != option.flags.end())
      return &option;
  }
  return nullptr;
}

std::string unknownOption(const std::string& flag, const SubcommandUsage& subcommand) {
  std::vector<std::string> known;
  for (const OptionUsage& option : subcommand.options)
    known.insert(known.end(), option.flags.begin(), option.flags.end());
  const std::string advice = detail::didYouMean(flag, known);
  return fmt::format(
      "{} has no option {}{}", subcommand.name, flag,
      advice.empty() ? fmt::format(" (see closurecheck {} --help)", subcommand.name) : advice);
}

std::string slipInOptions(const std::vector<std::string>& words,
                          const SubcommandUsage& subcommand) {
  for (std::size_t i = 1; i < words.size() && words[i] != "--"; ++i) {
    const std::string& word = words[i];
    if (word.size() < 2 || word[0] != '-') {
      if (!subcommand.takesCommand) continue;
      return fmt::format("'{0}' is not an option; did you mean to end the line with -- {0} ...?",
                         word);
    }
    const std::string flag = word.substr(0, word.find('='));
    const OptionUsage* option = optionNamed(flag, subcommand);
    if (option == nullptr) return unknownOption(flag, subcommand);
    if (!option->valueName.empty() && flag == word) ++i;
  }
  return "";
}

}  // namespace

std::string slipIn(const std::vector<std::string>& words, const Usage& usage) {
  std::vector<std::string> known;
  for (const SubcommandUsage& subcommand : usage.subcommands) {
    if (!words.empty() && words[0] == subcommand.name) return slipInOptions(words, subcommand);
    known.push_back(subcommand.name);
  }
  std::string request = "name a subcommand: " + detail::joined(known, ", ") + " (see --help)";
  if (words.empty()) return request;
  known.insert(known.end(), {"--help", "--version"});
  const std::string advice = detail::didYouMean(words[0], known);
  return fmt::format("there is no subcommand '{}'{}", words[0],
                     advice.empty() ? "; " + request : advice);
}

}  // namespace closurecheck::cli
