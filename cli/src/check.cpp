#include "closurecheck/check.h"

#include <fmt/format.h>

#include <algorithm>

#include "closurecheck/detail/files.h"
#include "closurecheck/detail/option_table.h"
#include "closurecheck/laws.h"
#include "commands.h"
#include "destinations.h"
#include "interruption.h"
#include "json.h"
#include "markup.h"
#include "output.h"
#include "replay_command.h"

namespace closurecheck::cli {
namespace {

/// Adds the part even if it is cancelled.
void checkOneMachine(CheckCommand command, std::vector<Part>& parts) {
  if (command.machine && !command.statesStrategy())
    command.options.strategy = strategyFor(*command.machine);
  const auto add = [&](const Report& report) {
    parts.push_back(
        {command.machine ? fmt::format("{} agrees with beta", name(*command.machine))
                         : shellCommand(command.command),
         report, report.counterexample ? replayCommand(command, report.counterexample->replay) : "",
         distinguishingOptions(command)});
  };
  try {
    add(command.machine ? checkReference(*command.machine, command.options)
                        : checkCommand(command.command, command.options));
  } catch (const Cancelled& cancelled) {
    add(cancelled.report());
    throw;
  }
}

/// The reference machines that the options suit. The oracle is not checked against itself.
std::vector<Reference> machinesFor(const CheckCommand& command) {
  const CheckOptions& options = command.options;
  std::vector<Reference> machines;
  for (const Reference machine : knownReferences) {
    const bool fits = !command.statesStrategy() || hasStrategy(machine, options.strategy);
    // A replayed case may have any number of free variables.
    const Scope scope = options.replay ? Scope::open(largestIndex) : options.scope;
    const bool takesInput = command.statesStrategy() || suits(strategyFor(machine), scope);
    const bool shares = !options.sharing || machine == Reference::Lazy;
    if (machine != Reference::Beta && fits && takesInput && shares) machines.push_back(machine);
  }
  if (machines.empty())
    throw InvalidArgument("no reference machine has this strategy; name a machine or a command");
  return machines;
}

void checkEverything(CheckCommand command, std::vector<Part>& parts) {
  const std::vector<Reference> machines = machinesFor(command);
  const bool withLaws = !command.options.replay && command.options.tests != 0U;
  if (command.options.time)
    *command.options.time /= static_cast<double>(machines.size() + laws::checkedByAll);
  try {
    if (withLaws) {
      for (auto& [law, report] : laws::checkAll(command.options))
        parts.push_back({law, std::move(report), "", distinguishingOptions(command)});
    }
  } catch (const Cancelled& cancelled) {
    parts.push_back({"the laws", cancelled.report()});
    throw;
  }
  for (const Reference machine : machines) {
    // The parts share one seed, even where the first of them drew it.
    if (!parts.empty()) command.options.seed = parts.front().report.seed;
    command.machine = machine;
    checkOneMachine(command, parts);
  }
}

std::string coloured(const std::string& text, Verdict verdict) {
  constexpr std::array colours{"32", "31", "33"};
  const std::size_t length = name(verdict).size();
  return fmt::format("\x1b[1;{}m{}\x1b[0m{}", colours.at(static_cast<std::size_t>(verdict)),
                     text.substr(0, length), text.substr(length));
}

std::string forPeople(const std::vector<Part>& parts, bool withColour) {
  std::string text;
  const auto add = [&](const std::string& lines, Verdict verdict) {
    text += withColour ? coloured(lines, verdict) : lines;
  };
  for (const auto& [partName, report, replay, options] : parts) {
    if (parts.size() > 1) {
      add(fmt::format("{}  {:<38} {} conclusive, {} with a beta-step, {} inconclusive\n",
                      name(report.verdict), partName, report.tests, report.coverage.withBetaStep,
                      report.inconclusive),
          report.verdict);
    }
    if (parts.size() == 1 || !report) add(report.message(replay), report.verdict);
  }
  if (parts.size() > 1) text += fmt::format("seed {}\n", parts.back().report.seed);
  return text;
}

std::vector<Part> runChecks(CheckCommand command) {
  ProgressLine progress(true);
  command.options.progress = [&](std::string_view activity, std::uint64_t cases) {
    progress.show(activity, cases);
  };
  command.options.cancel = catchInterruptions();
  command.options.spelling = Spelling::CommandLine;
  command.options.onFailure = [&](const Report& report) {
    progress.clear();
    note(report.announcement());
  };
  std::vector<Part> parts;
  try {
    if (command.machine || !command.command.empty()) {
      checkOneMachine(command, parts);
    } else {
      checkEverything(command, parts);
    }
  } catch (const Cancelled&) {
    // What was found so far is still reported.
  }
  return parts;
}

/// Tries every destination before it throws, so that one full disk loses no other report.
void writeReports(const CheckCommand& command, const std::vector<Part>& parts, bool outputIsTaken) {
  std::exception_ptr trouble;
  const auto attempt = [&](const auto& writeOne) {
    try {
      writeOne();
      flushOutput();
    } catch (const Error&) {
      if (!trouble) trouble = std::current_exception();
    }
  };
  attempt([&] {
    outputIsTaken ? note(forPeople(parts, false)) : write(forPeople(parts, wantsColour()));
  });
  if (command.json) attempt([&] { writeDocument(*command.json, toJson(parts)); });
  if (command.junit) attempt([&] { writeDocument(*command.junit, toJunit(parts)); });
  if (const auto& found = decisivePart(parts).report.counterexample;
      command.standalone && found && found->program)
    attempt([&] { writeDocument(*command.standalone, found->program->text); });
  if (trouble) std::rethrow_exception(trouble);
}

/// Otherwise a forgotten command would have our own machines pass in its place.
void requireOneSubject(const CheckCommand& command) {
  if (command.machine && !command.command.empty())
    throw InvalidArgument("give --machine or a command, not both");
  if (command.standalone && !command.options.dialect)
    throw InvalidArgument("--program needs a --dialect that writes programs");
  for (const auto& [flag, value] : command.given) {
    if (command.command.empty() && detail::checkOption(flag).traits.needsCommand)
      throw InvalidArgument(flag +
                            " is an option for a command; end the line with -- COMMAND ARG...");
  }
}

/// Puts a dialect's defaults under the options that were given.
CheckCommand withDialect(CheckCommand command) {
  if (!command.options.dialect) return command;
  if (command.machine) throw InvalidArgument("give --machine or --dialect, not both");
  const Dialect dialect = *command.options.dialect;
  command.options = dialect.options();
  for (const auto& [flag, value] : command.given) {
    if (flag != "--dialect") detail::checkOption(flag).read(command.options, value);
  }
  if (command.command.empty()) command.command = dialect.command();
  return command;
}

}  // namespace

Exit execute(const CheckCommand& given) {
  const CheckCommand command = withDialect(given);
  requireOneSubject(command);
  const bool outputIsTaken = checkDestinations(
      {{"--json", command.json}, {"--junit", command.junit}, {"--program", command.standalone}},
      {"--regressions", command.options.regressions});
  // A pass of many parts shows no warnings, and a mistyped name is best known before a long run.
  if (const auto& file = command.options.regressions; file && !detail::fileExists(*file))
    complain(fmt::format("there is no regression file {} yet", *file));
  const std::vector<Part> parts = runChecks(command);
  writeReports(command, parts, outputIsTaken);
  endIfInterrupted();
  constexpr std::array exits{Exit::Done, Exit::Counterexample, Exit::NoVerdict};
  return exits.at(static_cast<std::size_t>(decisivePart(parts).report.verdict));
}

}  // namespace closurecheck::cli
