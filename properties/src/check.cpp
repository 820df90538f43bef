#include "closurecheck/check.h"

#include "closurecheck/detail/kinds.h"
#include "closures/made_up_names.h"
#include "runs/runs.h"

namespace closurecheck {
namespace detail {
namespace {

/// Checks the function if there is one, and else the command.
Report checkTextOfOneKind(const std::vector<std::string>& command, const SourceFunction& function,
                          const CheckOptions& options) {
  requireWritable(options);
  Plan plan(options, Target::Command,
            command.empty() && !function ? options.dialect->command() : command);
  noteOtherKind(plan);
  if (options.cases == Cases::Programs) {
    const ProgramMachine machine =
        function ? embeddedProgramMachine(function, plan) : programCommand(plan);
    if (!options.dialect) return checkPrograms(machine, ProgramKind(plan));
    const SourceKind kind(plan);
    smokeTest(machine, kind);
    return checkSources(machine, kind);
  }
  const ClosureKind kind(std::move(plan));
  const Machine machine =
      function ? embeddedMachine(function, kind.plan()) : Machine{asCommand(kind.plan())};
  if (options.dialect) smokeTest(machine.usual, kind);
  return checkClosures(machine, ClosureKind(withMadeUpNames(machine.usual, kind)));
}

}  // namespace

Report checkFunction(const std::function<CountedAnswer(const Closure&)>& machine,
                     const CheckOptions& options) {
  const ClosureKind kind(planOfFunction(options, Cases::Closures));
  return checkClosures(machineOf(machine, kind.plan()), kind);
}

Report checkProgramFunction(const ProgramFunction& machine, const CheckOptions& options) {
  const ProgramKind kind(planOfFunction(options, Cases::Programs));
  return checkPrograms(programFunction(machine, kind.plan()), kind);
}

}  // namespace detail

Report checkCommand(const std::vector<std::string>& command, const CheckOptions& options) {
  if (command.empty() && !options.dialect) throw InvalidArgument("the command is empty");
  return detail::checkWhatIsAsked(
      detail::withDialectDefaults(options),
      [&](const CheckOptions& one) { return detail::checkTextOfOneKind(command, {}, one); });
}

Report checkEmbedded(const std::function<std::string(const std::string& source)>& run,
                     const Dialect& dialect, const CheckOptions& options) {
  if (!run) throw InvalidArgument("the function is empty");
  CheckOptions given = options;
  given.dialect = dialect;
  if (options.through)
    throw InvalidArgument("through needs a command; call the tool in the function");
  return detail::checkWhatIsAsked(
      detail::withDialectDefaults(std::move(given)),
      [&](const CheckOptions& one) { return detail::checkTextOfOneKind({}, run, one); });
}

Report checkReference(Reference machine, const CheckOptions& options) {
  const bool isStored = options.replay || options.regressions || options.shrink;
  const RunOptions running{
      .strategy = hasStrategy(machine, options.strategy) ? Strategy(options.strategy)
                                                         : strategyFor(machine),
      .limits = {.size = detail::unbounded, .work = isStored ? Limits().work : 1'000'000}};
  CheckOptions fitting = options;
  if (machine == Reference::Lazy) fitting.compare = detail::comparisonByNeed(options);
  return agreesWithBeta([=](const Closure& closure) { return run(machine, closure, running); },
                        fitting);
}

Report checkReference(programs::Reference machine, const CheckOptions& options) {
  // The oracle has finished the case, so the machine needs no bound of its own.
  return agreesWithInterpreter(
      [machine](const Program& program) { return run(machine, program, detail::unbounded); },
      options);
}

}  // namespace closurecheck
