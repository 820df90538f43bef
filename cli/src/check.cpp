#include "closurecheck/check.h"

#include <fmt/format.h>

#include <algorithm>

#include "checking.h"
#include "closurecheck/detail/kinds.h"
#include "closurecheck/detail/option_table.h"
#include "closurecheck/detail/runners/files.h"
#include "closurecheck/laws.h"
#include "closurecheck/program_check.h"
#include "commands.h"
#include "destinations.h"
#include "interruption.h"
#include "json.h"
#include "markup.h"
#include "output.h"
#include "replay_command.h"

namespace closurecheck::cli {
namespace {

Cases casesOf(AnyReference machine) {
  return std::holds_alternative<Reference>(machine) ? Cases::Closures : Cases::Programs;
}

/// Adds the part even if it is cancelled. `isOnlyOne` says that no other machine runs stored cases.
void checkOneMachine(CheckCommand command, bool isOnlyOne, std::vector<Part>& parts) {
  std::string title = shellCommand(command.command);
  if (command.machine) {
    command.options.cases = casesOf(*command.machine);
    const auto* ofClosures = std::get_if<Reference>(&*command.machine);
    if (ofClosures != nullptr && !command.statesStrategy())
      command.options.strategy = strategyFor(*ofClosures);
    title = fmt::format("{} agrees with {}", nameOf(*command.machine),
                        ofClosures != nullptr ? "beta" : "the interpreter");
  }
  const auto add = [&](Report report) {
    for (Counterexample& found : report.counterexamples)
      found.howToReplay = replayCommand(command, found);
    if (auto& found = report.counterexample) found->howToReplay = replayCommand(command, *found);
    parts.push_back({title, std::move(report), distinguishingOptions(command)});
  };
  const auto check = [&](auto machine) {
    return isOnlyOne ? checkReference(machine, command.options)
                     : detail::checkOwnKind(machine, command.options);
  };
  try {
    add(command.machine ? std::visit(check, *command.machine)
                        : checkCommand(command.command, command.options));
  } catch (const Cancelled& cancelled) {
    add(cancelled.report());
    throw;
  }
}

/// The reference machines that the options suit. The oracle is not checked against itself.
std::vector<AnyReference> machinesFor(const CheckCommand& command) {
  const CheckOptions& options = command.options;
  if (options.cases == Cases::Programs)
    return {programs::Reference::Cesk, programs::Reference::Flat};
  std::vector<AnyReference> machines;
  for (const Reference machine : allReferences) {
    const bool fits = !command.statesStrategy() || hasStrategy(machine, options.strategy);
    // A stored case may have any number of free variables.
    const Scope scope =
        options.replay || options.tests == 0U ? Scope::open(largestIndex) : Scope(options.scope);
    const bool takesInput = command.statesStrategy() || suits(strategyFor(machine), scope);
    const bool shares = !options.sharing || machine == Reference::Lazy;
    if (machine != Reference::Beta && fits && takesInput && shares) machines.emplace_back(machine);
  }
  if (machines.empty())
    throw InvalidArgument("no reference machine has this strategy; name a machine or a command");
  return machines;
}

/// The laws and the machines of one kind of case.
void checkAllOfKind(CheckCommand command, std::vector<Part>& parts) {
  const std::vector<AnyReference> machines = machinesFor(command);
  const bool isOfPrograms = command.options.cases == Cases::Programs;
  // The parts share one seed, even where the first of them drew it.
  const auto shareSeed = [&] {
    if (!parts.empty()) command.options.seed = parts.front().report.seed;
  };
  const std::size_t lawCount = isOfPrograms ? programs::allReferences.size() : laws::checkedByAll;
  if (command.options.time)
    *command.options.time /= static_cast<double>(machines.size() + lawCount);
  shareSeed();
  try {
    if (!command.options.replay && command.options.tests != 0U) {
      for (auto& [law, report] :
           (isOfPrograms ? laws::checkAllOnPrograms : laws::checkAll)(command.options))
        parts.push_back({law, std::move(report), distinguishingOptions(command)});
    }
  } catch (const Cancelled& cancelled) {
    parts.push_back({"the laws", cancelled.report()});
    throw;
  }
  for (const AnyReference machine : machines) {
    shareSeed();
    CheckCommand one = command;
    one.machine = machine;
    // The other machines run those stored cases that call by value cannot take.
    if (machine == AnyReference(Reference::Cek) && !command.statesStrategy())
      one.options.regressions = one.options.known = std::nullopt;
    checkOneMachine(one, false, parts);
  }
}

void checkEverything(const CheckCommand& command, std::vector<Part>& parts) {
  for (const Cases kind : detail::kindsToCheck(command.options)) {
    CheckCommand one = command;
    one.options = detail::shareOfKind(command.options, kind);
    checkAllOfKind(one, parts);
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
  for (const auto& [partName, report, options] : parts) {
    if (parts.size() > 1) {
      add(fmt::format("{}  {:<38} {} conclusive, {} with a {}, {} inconclusive\n",
                      name(report.verdict), partName, report.tests, report.coverage.withBetaStep,
                      report.coverage.programs ? "call" : "beta-step", report.inconclusive),
          report.verdict);
    }
    if (parts.size() == 1 || !report) add(report.message(), report.verdict);
  }
  if (parts.size() > 1) text += fmt::format("seed {}\n", parts.back().report.seed);
  return text;
}

/// Otherwise a forgotten command would have our own machines pass in its place.
void requireOneSubject(const CheckCommand& command) {
  if (command.machine && !command.command.empty())
    throw InvalidArgument("give --machine or a command, not both");
  if (command.standalone && !command.options.dialect)
    throw InvalidArgument("--program needs the --dialect of a language");
  for (const auto& [flag, value] : command.given) {
    if (command.command.empty() && detail::checkOption(flag).traits.needsCommand)
      throw InvalidArgument(flag +
                            " is an option for a command; end the line with -- COMMAND ARG...");
  }
}

/// A reference machine says which kind of case is meant, unless `--cases` does.
CheckCommand withCases(CheckCommand command) {
  Defaulted<Cases>& cases = command.options.cases;
  if (command.machine) {
    const Cases own = casesOf(*command.machine);
    const std::string runs =
        fmt::format("the machine {} runs only {}", nameOf(*command.machine), name(own));
    if (cases == Cases::All) complain("warning: " + runs);
    if (cases != own && cases != Cases::All && command.given.contains("--cases"))
      throw InvalidArgument(runs);
    cases = own;
  }
  for (const auto& [flag, value] : command.given) {
    const Cases meant = detail::checkOption(flag).traits.cases;
    if (meant == Cases::Programs && cases == Cases::Closures)
      throw InvalidArgument(flag + " is an option for programs; add --cases programs");
    if (meant == Cases::Closures && cases == Cases::Programs && flag != "--sharing")
      complain(fmt::format("warning: {} has no bearing on programs", flag));
  }
  return command;
}

/// Puts a dialect's defaults under the options that were given.
CheckCommand withDialect(CheckCommand command) {
  if (!command.options.dialect) return command;
  if (command.machine) throw InvalidArgument("give --machine or --dialect, not both");
  command.options = detail::withDialectDefaults(command.options);
  detail::requireWritable(command.options);
  if (command.command.empty()) command.command = command.options.dialect->command();
  return command;
}

}  // namespace

CheckCommand settled(const CheckCommand& given) {
  CheckCommand command = withCases(withDialect(given));
  requireOneSubject(command);
  return command;
}

std::vector<Part> runChecks(CheckCommand command) {
  ProgressLine progress(true);
  command.options.progress = [&](std::string_view activity, std::uint64_t cases) {
    progress.show(activity, cases);
  };
  command.options.cancel = catchInterruptions();
  command.options.optionStyle = OptionStyle::CommandLine;
  command.options.onFailure = [&](const Report& report) {
    progress.clear();
    note(report.announcement());
  };
  std::vector<Part> parts;
  try {
    if (command.machine || !command.command.empty()) {
      checkOneMachine(command, true, parts);
    } else {
      checkEverything(command, parts);
    }
  } catch (const Cancelled&) {
    // What was found so far is still reported.
  }
  return parts;
}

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
    if (outputIsTaken) return note(forPeople(parts, false));
    write(forPeople(parts, wantsColour()));
  });
  if (command.json) attempt([&] { writeDocument(*command.json, toJson(parts)); });
  if (command.junit) attempt([&] { writeDocument(*command.junit, toJunit(parts)); });
  if (const auto& found = decisivePart(parts).report.counterexample;
      command.standalone && found && found->program)
    attempt([&] { writeDocument(*command.standalone, found->program->text); });
  if (trouble) std::rethrow_exception(trouble);
}

Exit execute(const CheckCommand& given) {
  const CheckCommand command = settled(given);
  const bool outputIsTaken = checkDestinationsOf(command);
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
