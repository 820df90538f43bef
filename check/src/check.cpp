#include "closurecheck/check.h"

#include "closurecheck/detail/kinds.h"
#include "closures/machines.h"
#include "detect/inquiry.h"
#include "numbers/number_run.h"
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

Report checkClosures(const Machine& machine, ClosurePlan plan) {
  const bool findsOptions =
      plan.target == Target::Command
          ? !plan.dialect
          : plan.target != Target::OwnFunction && !plan.arithmetic && !plan.claim.sharing;
  const OptionFinder finder = findsOptions ? fittingOptions : OptionFinder();
  if (plan.arithmetic) {
    const NumberKind kind(std::move(plan));
    return NumberRun(machine, kind, finder).run();
  }
  const ClosureKind kind(std::move(plan));
  return kind.plan().claim.sharing ? checkWithTowers(machine, kind, finder)
                                   : ClosureRun(machine, kind, finder).run();
}

/// Checks the function if there is one, and else the command.
Report checkClosureText(const std::vector<std::string>& command, const SourceFunction& function,
                        const CheckOptions& options) {
  const std::unique_ptr<ClosureKind> kind = kindOf({options, Target::Command, command});
  const Machine machine = textMachine(function, kind->plan());
  const Deadline start;
  if (options.dialect) smokeTest(machine.usual, *kind);
  const double startSeconds = start.elapsed();
  return checkClosures(machine,
                       withFarCasesIfInTime(withMadeUpNames(machine.usual, *kind), startSeconds));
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

ClosurePlan planForTerms(const CheckOptions& options, Target target) {
  require(!options.numbers, "numbers are for a command, or for a function that returns an integer");
  return {options, target};
}

Report checkOnClosures(const MachineFunction& function, const CheckOptions& options,
                       Target target) {
  const ClosurePlan plan = planForTerms(options, target);
  return checkClosures(machineOf(function, plan), plan);
}

}  // namespace

Report checkFunction(const MachineFunction& machine, const CheckOptions& options) {
  return checkFunctionOf(Cases::Closures, options, [&](const CheckOptions& one) {
    return checkOnClosures(machine, one, Target::Function);
  });
}

Report checkNamedFunction(const NamedFunction& machine, const CheckOptions& options) {
  return checkFunctionOf(Cases::Closures, options, [&](const CheckOptions& one) {
    const ClosureKind kind(planForTerms(one, Target::NamedFunction));
    const Machine named = namedMachineOf(machine, kind.plan());
    return checkClosures(named, withMadeUpNames(named.usual, kind));
  });
}

Report checkNumberFunction(const NumberFunction& machine, bool takesNames, CheckOptions options) {
  options.numbers = true;
  return checkFunctionOf(Cases::Closures, std::move(options), [&](const CheckOptions& one) {
    const ClosurePlan plan(one, takesNames ? Target::NamedFunction : Target::Function);
    return checkClosures(numberMachineOf(machine, plan), plan);
  });
}

Report checkOwnKind(Reference machine, const CheckOptions& options) {
  const bool isStored = options.replay || options.regressions || options.known || options.shrink;
  const RunOptions running{
      .strategy = hasStrategy(machine, options.strategy) ? Strategy(options.strategy)
                                                         : strategyFor(machine),
      .limits = {.size = unbounded, .work = isStored ? Limits().work : 1'000'000}};
  CheckOptions fitting = options;
  if (machine == Reference::Lazy) fitting.compare = comparisonByNeed(options);
  return checkOnClosures(
      [=](const Closure& closure) { return counted(run(machine, closure, running)); }, fitting,
      Target::OwnFunction);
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
