#include "destinations.h"

#include <fmt/format.h>

#include <filesystem>

#include "closurecheck/detail/loaded_dialect.h"
#include "closurecheck/detail/runners/files.h"
#include "closurecheck/detail/runners/launcher.h"

namespace closurecheck::cli {
namespace {

/// A word may be a whole script for a shell, or an option with a value, so its parts count too.
std::vector<std::string> filesNamedBy(const std::vector<std::string>& command) {
  constexpr std::string_view gaps = "=:,;|&<>()'\"";
  std::string text = detail::joined(command, " ");
  std::replace_if(
      text.begin(), text.end(), [&](char sign) { return gaps.find(sign) != gaps.npos; }, ' ');
  std::vector<std::string> words = detail::wordsIn(text);
  words.insert(words.end(), command.begin(), command.end());
  std::vector<std::string> files;
  for (const std::string& word : words) {
    if (detail::fileExists(word)) files.push_back(word);
    if (std::optional<std::string> program = detail::pathOfProgram(word)) files.push_back(*program);
  }
  return files;
}

void requireApart(const Destination& written, const std::vector<Destination>& kept) {
  for (const Destination& other : kept) {
    if (!other.path || !detail::isSameFile(*other.path, *written.path)) continue;
    throw InvalidArgument(fmt::format("{} and {} name the same file, {}; give each its own",
                                      other.option, written.option, *written.path));
  }
}

/// `--program mine.lua` reads as a request to run that file, so the user's own source is at stake.
void requireNoWorkOfUser(const std::string& path) {
  std::error_code error;
  if (path == "-" || !std::filesystem::is_regular_file(path, error) ||
      detail::descriptorBehind(path))
    return;
  const std::string text = detail::readFile(path);
  if (text.empty() || detail::isSealed(text)) return;
  throw InvalidArgument(fmt::format(
      "--program saves a counterexample and runs nothing, and it would replace your file {}; name "
      "a new file",
      path));
}

}  // namespace

bool checkDestinations(const std::vector<Destination>& reports, std::vector<Destination> kept) {
  bool takesStandardOutput = false;
  for (const Destination& report : reports) {
    if (!report.path) continue;
    const std::string& path = *report.path;
    if (path == "-" || path == "/dev/stdout" || path == "/dev/fd/1") {
      if (takesStandardOutput) throw InvalidArgument("only one report can go to standard output");
      takesStandardOutput = true;
      continue;
    }
    requireApart(report, kept);
    detail::requireWritable(path);
    kept.push_back(report);
  }
  return takesStandardOutput;
}

bool checkDestinationsOf(const CheckCommand& check, const Destination& input) {
  std::vector<Destination> kept{input};
  const auto keep = [&](const std::string& role, const std::vector<std::string>& paths) {
    for (const std::string& path : paths) kept.push_back({role, path});
  };
  const CheckOptions& options = check.options;
  if (options.dialect) keep("the dialect", options.dialect->detailDefinition()->files);
  keep("the command", filesNamedBy(check.command));
  if (options.through) keep("the tool", filesNamedBy(detail::wordsIn(*options.through)));
  // A new fault that was added to it would pass the next run.
  kept.push_back({"--known", options.known});
  const Destination regressions{"--regressions", check.options.regressions};
  if (regressions.path) requireApart(regressions, kept);
  kept.push_back(regressions);
  const bool takesStandardOutput = checkDestinations(
      {{"--json", check.json}, {"--junit", check.junit}, {"--program", check.standalone}}, kept);
  if (check.standalone) requireNoWorkOfUser(*check.standalone);
  return takesStandardOutput;
}

}  // namespace closurecheck::cli
