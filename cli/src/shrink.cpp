#include <fmt/format.h>
#include <unistd.h>

#include <set>

#include "checking.h"
#include "closurecheck/detail/runners/files.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/program_text.h"
#include "closurecheck/shrink_while.h"
#include "destinations.h"
#include "interruption.h"
#include "output.h"
#include "source.h"

namespace closurecheck::cli {
namespace {

/// What stands for the path inside the innermost quote or bracket, as one word.
std::string pathInside(std::string_view opened) {
  std::string variable = "${closurecheck_file}";
  if (opened.ends_with('"')) return variable;
  return opened.ends_with('\'') ? "'\"" + variable + "\"'" : '"' + variable + '"';
}

/// The path is an argument of the shell, so nothing in it is read as code.
std::vector<std::string> inShell(std::string command) {
  constexpr std::string_view hole = "{file}";
  if (command.find(hole) == std::string::npos)
    command = std::string(detail::trimmed(command)).append(" ").append(hole);
  std::string script = "closurecheck_file=$1; ";
  std::string opened;
  for (std::string_view rest = command; !rest.empty();) {
    if (rest.starts_with(hole)) {
      script += pathInside(opened);
      rest.remove_prefix(hole.size());
      continue;
    }
    const char sign = rest[0];
    const bool isLiteral = opened.ends_with('\'');
    const bool isQuoted = isLiteral || opened.ends_with('"');
    const bool opensCommand = !isLiteral && rest.starts_with("$(");
    const std::size_t length = opensCommand || (!isLiteral && sign == '\\') ? 2 : 1;
    if (opened.ends_with(sign)) {
      opened.pop_back();
    } else if (opensCommand || (!isQuoted && sign == '(')) {
      opened += ')';
    } else if ((!isQuoted && (sign == '"' || sign == '\'')) || (!isLiteral && sign == '`')) {
      opened += sign;
    }
    script += rest.substr(0, length);
    rest.remove_prefix(std::min(length, rest.size()));
  }
  return {"sh", "-c", script, "sh"};
}

void refuseOptionsOfOracle(const CheckCommand& check) {
  if (check.machine || !check.command.empty())
    throw InvalidArgument("give --still-fails or a machine, not both");
  if (check.json || check.junit || check.standalone)
    throw InvalidArgument("--still-fails writes no report file");
  const std::set<std::string> meant{"--closed",  "--open", "--typed",       "--without", "--seed",
                                    "--certify", "--time", "--shrink-time", "--timeout", "--cases"};
  for (const auto& [flag, value] : check.given) {
    if (!meant.contains(flag)) throw InvalidArgument(flag + " means nothing beside --still-fails");
  }
}

Exit shrinkByCommand(const ShrinkCommand& command, const std::string& text, CheckOptions options) {
  // Each costs a start of the command.
  constexpr std::uint64_t smallCases = 300;
  constexpr double usualTimeout = 1;
  refuseOptionsOfOracle(command.check);
  if (detail::trimmed(*command.stillFails).empty())
    throw InvalidArgument("--still-fails names no command");
  if (!command.check.given.contains("--certify")) options.certify = smallCases;
  if (!command.check.given.contains("--timeout")) options.timeout = usualTimeout;
  ProgressLine progress(true);
  options.progress = [&](std::string_view activity, std::uint64_t cases) {
    progress.show(activity, cases);
  };
  options.cancel = catchInterruptions();
  options.optionStyle = OptionStyle::CommandLine;
  const Shrunk shrunk = shrinkWhileCommand(text, inShell(*command.stillFails), options);
  progress.clear();
  if (shrunk) writeLine(detail::trimmed(shrunk.text));
  note(shrunk.message());
  endIfInterrupted();
  return shrunk ? Exit::Done : Exit::NoVerdict;
}

Exit shrinkByOracle(CheckCommand check, const std::string& text, const ParseOptions& reading) {
  const bool isProgram = programs::looksLikeProgram(detail::toUtf8(text, reading.file));
  check.options.cases = isProgram ? Cases::Programs : Cases::Closures;
  check.given["--cases"] = name(check.options.cases);
  check = settled(check);
  if (!check.machine && check.command.empty())
    throw InvalidArgument(
        "end the line with -- COMMAND ARG..., or give --still-fails or --dialect");
  if (checkDestinationsOf(check, {"FILE", reading.file}))
    throw InvalidArgument("standard output is for the smallest case; give the report a file");
  check.options.shrink = text;
  check.options.reading = reading;
  const std::vector<Part> parts = runChecks(check);
  const Report& report = parts.at(0).report;
  if (report.counterexample) writeLine(report.counterexample->shrunk);
  if (report) note("the case does not fail to begin with\n");
  writeReports(check, parts, true);
  endIfInterrupted();
  return report.counterexample ? Exit::Done : Exit::NoVerdict;
}

}  // namespace

Exit execute(const ShrinkCommand& command) {
  CheckOptions options = command.check.options;
  options.reading = parseOptionsOf(command.source);
  const std::string& file = command.source.operand;
  if (file != "-") options.reading.file = file;
  const std::string text =
      file == "-" ? detail::readAll(STDIN_FILENO, "standard input") : detail::readFile(file);
  return command.stillFails ? shrinkByCommand(command, text, options)
                            : shrinkByOracle(command.check, text, options.reading);
}

}  // namespace closurecheck::cli
