#include "closurecheck/check.h"

#include "closurecheck/detail/kinds.h"
#include "closures/made_up_names.h"
#include "runs/runs.h"

namespace closurecheck {
namespace detail {
namespace {

/// Far cases meet limits, which take many starts to learn. A run that ends in the midst of that has
/// no verdict.
Plan withFarCasesIfInTime(Plan plan, double startSeconds) {
  constexpr double startsToLearn = 150;
  const std::optional<double> time = plan.settings.schedule.time;
  if (!plan.draws.goesFar || !time || *time >= startsToLearn * startSeconds) return plan;
  plan.draws.goesFar = false;
  plan.warnings.push_back(
      "no far closures were sent, since this machine starts too slowly to learn "
      "its limits on those within " +
      plan.option("--time"));
  return plan;
}

/// Checks the function if there is one, and else the command.
Report checkTextOfOneKind(const std::vector<std::string>& command, const SourceFunction& function,
                          const CheckOptions& options) {
  Plan plan(options, Target::Command,
            command.empty() && !function ? options.dialect->command() : command);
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
  const Deadline start;
  if (options.dialect) smokeTest(machine.usual, kind);
  const double startSeconds = start.elapsed();
  return checkClosures(machine, ClosureKind(withFarCasesIfInTime(
                                    withMadeUpNames(machine.usual, kind), startSeconds)));
}

Report checkText(const std::vector<std::string>& command, const SourceFunction& function,
                 const CheckOptions& options) {
  return checkEachKind(
      withDialectDefaults(options), kindsWrittenBy(options.dialect),
      [&](const CheckOptions& one) { return checkTextOfOneKind(command, function, one); });
}

Report checkOnClosures(const MachineFunction& machine, Plan plan) {
  const ClosureKind kind(std::move(plan));
  return checkClosures(machineOf(machine, kind.plan()), kind);
}

Report checkOnPrograms(const ProgramFunction& machine, Plan plan) {
  const ProgramKind kind(std::move(plan));
  return checkPrograms(programFunction(machine, kind.plan()), kind);
}

}  // namespace

Report checkFunction(const MachineFunction& machine, const CheckOptions& options) {
  return checkFunctionOf(Cases::Closures, options, [&](const CheckOptions& one) {
    return checkOnClosures(machine, {one, Target::Function});
  });
}

Report checkProgramFunction(const ProgramFunction& machine, const CheckOptions& options) {
  return checkFunctionOf(Cases::Programs, options, [&](const CheckOptions& one) {
    return checkOnPrograms(machine, {one, Target::Function});
  });
}

Report checkOwnKind(Reference machine, const CheckOptions& options) {
  const bool isStored = options.replay || options.regressions || options.shrink;
  const RunOptions running{
      .strategy = hasStrategy(machine, options.strategy) ? Strategy(options.strategy)
                                                         : strategyFor(machine),
      .limits = {.size = unbounded, .work = isStored ? Limits().work : 1'000'000}};
  CheckOptions fitting = options;
  if (machine == Reference::Lazy) fitting.compare = comparisonByNeed(options);
  return checkOnClosures(
      [=](const Closure& closure) { return counted(run(machine, closure, running)); },
      {fitting, Target::OwnFunction});
}

Report checkOwnKind(programs::Reference machine, const CheckOptions& options) {
  // The oracle has finished the case, so the machine needs no bound of its own.
  return checkOnPrograms(
      [machine](const Program& program) { return run(machine, program, unbounded); },
      {options, Target::OwnFunction});
}

}  // namespace detail

Report checkCommand(const std::vector<std::string>& command, const CheckOptions& options) {
  if (command.empty() && !options.dialect) throw InvalidArgument("the command is empty");
  return detail::checkText(command, {}, options);
}

Report checkEmbedded(const std::function<std::string(const std::string& source)>& run,
                     const Dialect& dialect, const CheckOptions& options) {
  if (!run) throw InvalidArgument("the function is empty");
  if (options.through)
    throw InvalidArgument("through needs a command; call the tool in the function");
  CheckOptions given = options;
  given.dialect = dialect;
  return detail::checkText({}, run, given);
}

Report checkReference(Reference machine, const CheckOptions& options) {
  return detail::checkFunctionOf(Cases::Closures, options, [=](const CheckOptions& one) {
    return detail::checkOwnKind(machine, one);
  });
}

Report checkReference(programs::Reference machine, const CheckOptions& options) {
  return detail::checkFunctionOf(Cases::Programs, options, [=](const CheckOptions& one) {
    return detail::checkOwnKind(machine, one);
  });
}

}  // namespace closurecheck
