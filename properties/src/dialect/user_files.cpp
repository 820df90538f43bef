#include "closurecheck/detail/user_files.h"

#include "closurecheck/detail/files.h"
#include "definition.h"
#include "runners/src/os/launcher.h"

namespace closurecheck::detail {
namespace {

constexpr std::string_view sealLead = "Written by closurecheck, with the checksum ";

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

std::string sealFor(std::string_view file) {
  std::uint64_t checksum = 0;
  for (const unsigned char byte : file) checksum = mix(checksum, byte);
  return std::string(sealLead) + std::to_string(static_cast<std::uint32_t>(checksum));
}

bool isSealed(std::string text) {
  const std::size_t place = text.rfind(sealLead);
  if (place == std::string::npos) return false;
  const std::size_t start = text.rfind('\n', place) + 1;
  const std::string line = text.substr(start, text.find('\n', place) - start);
  text.erase(start, line.size() + 1);
  return line.find(sealFor(text)) != std::string::npos;
}

}  // namespace closurecheck::detail
