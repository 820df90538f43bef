#include "closurecheck/check.h"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>

#include "closurecheck/detail/option_table.h"
#include "closurecheck/laws.h"
#include "commands.h"
#include "destinations.h"
#include "json.h"
#include "markup.h"
#include "output.h"
#include "replay_command.h"

namespace closurecheck::cli {
namespace {

std::atomic<bool> interrupted = false;
std::atomic<int> interruption = 0;

/// The first signal lets the check end its children. A second one is not caught.
void catchInterruptions() {
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler == SIG_IGN) continue;
    action.sa_handler = [](int caught) {
      interruption = caught;
      interrupted = true;
    };
    action.sa_flags = static_cast<int>(SA_RESETHAND);
    sigaction(number, &action, nullptr);
  }
}

Part checkOneMachine(CheckCommand command) {
  if (command.machine && !command.statesStrategy())
    command.options.strategy = strategyFor(*command.machine);
  const auto start = std::chrono::steady_clock::now();
  Part part{command.machine ? fmt::format("{} agrees with beta", name(*command.machine))
                            : shellCommand(command.command),
            command.machine ? checkReference(*command.machine, command.options)
                            : checkCommand(command.command, command.options)};
  part.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  if (part.report.counterexample)
    part.replay = replayCommand(command, part.report.counterexample->replay);
  return part;
}

/// The reference machines that the options suit. The oracle is not checked against itself.
std::vector<Reference> machinesFor(const CheckCommand& command) {
  const CheckOptions& options = command.options;
  std::vector<Reference> machines;
  for (const Reference machine : allReferences) {
    const bool fits = !command.statesStrategy() || hasStrategy(machine, options.strategy);
    // A replayed case may have any number of free variables.
    const Scope scope = options.replay ? Scope::open(largestIndex) : options.scope;
    const bool takesInput = command.statesStrategy() || suits(strategyFor(machine), scope);
    if (machine != Reference::Beta && fits && takesInput) machines.push_back(machine);
  }
  if (machines.empty())
    throw InvalidArgument("no reference machine has this strategy; name a machine or a command");
  return machines;
}

std::vector<Part> checkEverything(CheckCommand command) {
  const std::vector<Reference> machines = machinesFor(command);
  const bool withLaws = !command.options.replay && command.options.tests != 0U;
  if (command.options.time)
    *command.options.time /= static_cast<double>(machines.size() + laws::checkedByAll);
  std::vector<Part> parts;
  if (withLaws) {
    for (auto& [law, report] : laws::checkAll(command.options))
      parts.push_back({law, std::move(report)});
  }
  for (const Reference machine : machines) {
    // The parts share one seed, even where the first of them drew it.
    if (!parts.empty()) command.options.seed = parts.front().report.seed;
    command.machine = machine;
    parts.push_back(checkOneMachine(command));
  }
  return parts;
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
  for (const auto& [partName, report, seconds, replay] : parts) {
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
  ProgressLine progress;
  command.options.progress = [&](std::string_view activity, std::uint64_t cases) {
    progress.show(activity, cases);
  };
  command.options.cancel = &interrupted;
  command.options.spelling = Spelling::CommandLine;
  catchInterruptions();
  try {
    if (command.machine || !command.command.empty()) return {checkOneMachine(command)};
    return checkEverything(command);
  } catch (const Cancelled&) {
    progress.clear();
    // Dying by the signal tells a calling shell to stop too.
    std::raise(interruption);
    throw;
  }
}

/// Otherwise a forgotten command would have our own machines pass in its place.
void requireOneSubject(const CheckCommand& command) {
  if (command.machine && !command.command.empty())
    throw InvalidArgument("give --machine or a command, not both");
  for (const std::string& flag : command.given) {
    if (command.command.empty() && detail::checkOption(flag).traits.needsCommand)
      throw InvalidArgument(flag +
                            " is an option for a command; end the line with -- COMMAND ARG...");
  }
}

}  // namespace

Exit execute(const CheckCommand& command) {
  requireOneSubject(command);
  const bool outputIsTaken =
      checkDestinations({{"--json", command.json}, {"--junit", command.junit}},
                        {"--regressions", command.options.regressions});
  const std::vector<Part> parts = runChecks(command);
  if (outputIsTaken) {
    note(forPeople(parts, false));
  } else {
    write(forPeople(parts, wantsColour()));
  }
  if (command.json) writeDocument(*command.json, toJson(parts));
  if (command.junit) writeDocument(*command.junit, toJunit(parts));
  constexpr std::array exits{Exit::Done, Exit::Counterexample, Exit::NoVerdict};
  return exits.at(static_cast<std::size_t>(decisivePart(parts).report.verdict));
}

}  // namespace closurecheck::cli
