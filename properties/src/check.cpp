#include "closurecheck/check.h"

#include "closurecheck/detail/kinds.h"
#include "runs/runs.h"

namespace closurecheck {
namespace detail {
namespace {

Report checkCommandOnOneKind(const std::vector<std::string>& command, const CheckOptions& options) {
  requireWritable(options);
  Plan plan(options, Target::Command, command.empty() ? options.dialect->command() : command);
  noteOtherKind(plan);
  if (options.cases == Cases::Programs) {
    const ProgramMachine machine = programCommand(plan);
    if (!options.dialect) return checkPrograms(machine, ProgramKind(plan));
    const SourceKind kind(plan);
    smokeTest(machine, kind);
    return checkSources(machine, kind);
  }
  const ClosureKind kind(std::move(plan));
  const Machine machine{asCommand(kind.plan())};
  if (options.dialect) smokeTest(machine.usual, kind);
  return checkClosures(machine, kind);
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
  const auto checkOne = [&](const CheckOptions& one) {
    return detail::checkCommandOnOneKind(command, one);
  };
  return detail::checkWhatIsAsked(options, checkOne);
}

Report checkReference(Reference machine, const CheckOptions& options) {
  const bool isStored = options.replay || options.regressions;
  const RunOptions running{
      .strategy = hasStrategy(machine, options.strategy) ? options.strategy : strategyFor(machine),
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
