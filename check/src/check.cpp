#include "closurecheck/check.h"

#include "closurecheck/detail/kinds.h"
#include "closures/machines.h"
#include "detect/inquiry.h"
#include "programs/program_run.h"
#include "towers/towers.h"

namespace closurecheck {
namespace detail {
namespace {

/// Far cases meet limits, which take many starts to learn. A run that ends in the midst of that has
/// no verdict.
ClosurePlan withFarCasesIfInTime(ClosurePlan plan, double startSeconds) {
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

Report checkClosures(const Machine& machine, const ClosureKind& kind) {
  const ClosurePlan& plan = kind.plan();
  const OptionFinder finder =
      plan.target == Target::Command && !plan.dialect ? fittingOptions : OptionFinder();
  return plan.claim.sharing ? checkWithTowers(machine, kind, finder)
                            : ClosureRun(machine, kind, finder).run();
}

/// Checks the function if there is one, and else the command.
Report checkClosureText(const std::vector<std::string>& command, const SourceFunction& function,
                        const CheckOptions& options) {
  const ClosureKind kind({options, Target::Command, command});
  const Machine machine = textMachine(function, kind.plan());
  const Deadline start;
  if (options.dialect) smokeTest(machine.usual, kind);
  const double startSeconds = start.elapsed();
  return checkClosures(machine, ClosureKind(withFarCasesIfInTime(
                                    withMadeUpNames(machine.usual, kind), startSeconds)));
}

Report checkText(const std::vector<std::string>& command, const SourceFunction& function,
                 const CheckOptions& options) {
  return checkEachKind(
      withDialectDefaults(options), kindsWrittenBy(options.dialect), [&](const CheckOptions& one) {
        const auto check = one.cases == Cases::Programs ? checkProgramText : checkClosureText;
        return check(command.empty() && !function ? one.dialect->command() : command, function,
                     one);
      });
}

Report checkOnClosures(const MachineFunction& machine, ClosurePlan plan) {
  const ClosureKind kind(std::move(plan));
  return checkClosures(machineOf(machine, kind.plan()), kind);
}

}  // namespace

Report checkFunction(const MachineFunction& machine, const CheckOptions& options) {
  return checkFunctionOf(Cases::Closures, options, [&](const CheckOptions& one) {
    return checkOnClosures(machine, {one, Target::Function});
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

}  // namespace closurecheck
