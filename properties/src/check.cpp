#include "closurecheck/check.h"

#include "run/engine.h"
#include "run/greeting.h"
#include "subject/command_subject.h"
#include "subject/forked_subject.h"
#include "subject/function_subject.h"

namespace closurecheck {

Report detail::checkFunction(const std::function<CountedAnswer(const Closure&)>& machine,
                             const CheckOptions& options) {
  if (options.isolate || options.oneShot)
    return runCheck({forkedSubjects(machine)}, {options, Target::IsolatedFunction});
  return runCheck({functionSubjects(machine), forkedSubjects(machine)},
                  {options, Target::Function});
}

Report checkCommand(const std::vector<std::string>& command, const CheckOptions& options) {
  if (command.empty() && !options.dialect) throw InvalidArgument("the command is empty");
  const detail::Plan plan(options, detail::Target::Command,
                          command.empty() ? options.dialect->command() : command);
  const detail::Subjects subjects = detail::commandSubjects(plan);
  if (options.dialect) detail::requireRuntime(subjects, plan);
  return detail::runCheck({subjects}, plan);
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
