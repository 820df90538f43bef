#include "closurecheck/detail/user_files.h"

#include "closurecheck/detail/loaded_dialect.h"
#include "closurecheck/detail/runners/files.h"
#include "closurecheck/detail/runners/launcher.h"

namespace closurecheck::detail {
namespace {

/// A word may be a whole script for a shell, or an option with a value, so its parts count too.
std::vector<std::string> filesNamedBy(const std::vector<std::string>& command) {
  constexpr std::string_view gaps = "=:,;|&<>()'\"";
  std::string text = joined(command, " ");
  std::replace_if(
      text.begin(), text.end(), [&](char sign) { return gaps.find(sign) != gaps.npos; }, ' ');
  std::vector<std::string> words = wordsIn(text);
  words.insert(words.end(), command.begin(), command.end());
  std::vector<std::string> files;
  for (const std::string& word : words) {
    if (fileExists(word)) files.push_back(word);
    if (std::optional<std::string> program = pathOfProgram(word)) files.push_back(*program);
  }
  return files;
}

}  // namespace

std::vector<InputFile> inputsOf(const std::vector<std::string>& command,
                                const CheckOptions& options) {
  std::vector<InputFile> inputs;
  const auto add = [&](const std::string& role, const std::vector<std::string>& paths) {
    for (const std::string& path : paths) inputs.push_back({role, path});
  };
  if (options.dialect) add("the dialect", options.dialect->detailDefinition()->files);
  add("the command", filesNamedBy(command));
  if (options.through) add("the tool", filesNamedBy(wordsIn(*options.through)));
  return inputs;
}

}  // namespace closurecheck::detail
