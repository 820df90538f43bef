#include "closurecheck/check.h"

#include "runs/runs.h"

namespace closurecheck {
namespace detail {

Report checkFunction(const std::function<CountedAnswer(const Closure&)>& machine,
                     const CheckOptions& options) {
  const bool isIsolated = options.isolate || options.oneShot;
  const ClosureKind kind({options, isIsolated ? Target::IsolatedFunction : Target::Function});
  const SubjectMaker guarded = isolated(machine);
  return checkClosures({isIsolated ? guarded : inProcess(machine), guarded}, kind);
}

}  // namespace detail

Report checkCommand(const std::vector<std::string>& command, const CheckOptions& options) {
  if (command.empty() && !options.dialect) throw InvalidArgument("the command is empty");
  const detail::ClosureKind kind(
      {options, detail::Target::Command, command.empty() ? options.dialect->command() : command});
  const detail::Machine machine{asCommand(kind.plan())};
  if (options.dialect) smokeTest(machine.usual, kind);
  return checkClosures(machine, kind);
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

}  // namespace closurecheck
