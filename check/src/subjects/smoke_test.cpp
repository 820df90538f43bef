#include "subjects.h"

#include "closurecheck/detail/runners/diagnostics.h"
#include "closurecheck/detail/runners/launcher.h"
#include "report/remedies.h"

namespace closurecheck::detail {
namespace {

std::string usualCommandOf(const DialectDefinition& dialect) {
  return dialect.commands.empty() ? "" : joined(dialect.commands.front(), " ");
}

}  // namespace

void requireInstalled(const Plan& plan) {
  const DialectDefinition& dialect = *plan.dialect;
  if (plan.command.empty() || pathOfProgram(plan.command.front()) || dialect.package.empty())
    return;
  throw Error("cannot start " + plan.command.front() + ": it is not installed. The dialect " +
              dialect.name + " usually runs " + usualCommandOf(dialect) +
              "; on Debian: apt-get install " + dialect.package);
}

void requireAnswer(const Trial& trial, const Plan& plan, const std::string& what,
                   const std::string& advice) {
  constexpr std::size_t widestExcerpt = 2000;
  const std::optional<std::string>& tool = plan.tool;
  // Behind a tool, that is how the runtime's own failure comes back.
  const bool isRuntimes = tool && trial.is<Declined>();
  if (!isRuntimes && (!trial.failed() || trial.actual)) return;
  if (trial.failedAs(FailureKind::Crash) && trial.failure().moment != Moment::Answer) return;
  // So it has run the case, or tried to, and its defect is a fault like any other.
  if (trial.failedAs(FailureKind::Error) && trial.failure().sign != Failed::Sign::None) return;
  const DialectDefinition& dialect = *plan.dialect;
  const std::string given = plan.command.empty() ? "the function" : joined(plan.command, " ");
  std::string message = given + " cannot run " +
                        (tool && !isRuntimes ? "what " + *tool + " makes of " : "") + what +
                        " of the dialect " + dialect.name + ": " +
                        (isRuntimes ? trial.complaint() : problemOf(trial.failure(), plan));
  if (const std::string usual = usualCommandOf(dialect);
      !usual.empty() && !plan.command.empty() && usual != given)
    message += " (the dialect's own command is " + usual + ")";
  if (!advice.empty()) message += "\n" + advice;
  if (const std::string said(trimmed(excerptOf(trial.reply.standardError))); !said.empty())
    message += "\n" + cut(said, widestExcerpt);
  throw Error(message);
}

}  // namespace closurecheck::detail
