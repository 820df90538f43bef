#include "greeting.h"

#include "closurecheck/detail/option_values.h"
#include "closurecheck/detail/text.h"
#include "dialect/definition.h"
#include "runners/src/diagnostics.h"
#include "runners/src/os/launcher.h"

namespace closurecheck::detail {

void requireRuntime(const Subjects& subjects, const Plan& plan) {
  const DialectDefinition& dialect = *plan.wire.dialect;
  const std::string usual = dialect.commands.empty() ? "" : joined(dialect.commands.front(), " ");
  if (!isInstalled(plan.command.front()) && !dialect.package.empty()) {
    throw Error("cannot start " + plan.command.front() + ": it is not installed. The dialect " +
                dialect.name + " usually runs " + usual + "; on Debian: apt-get install " +
                dialect.package);
  }
  if (!dialect.writesPrograms()) return;
  Case identity{Closure(Term::lam(Term()))};
  Random random(0);
  chooseNames(identity, 0, plan.wire, random);
  const Hearing reply = subjects(plan)->ask(identity, Patience::Normal);
  const auto* failed = std::get_if<Failed>(&reply.said);
  if (failed == nullptr || (failed->kind == FailureKind::Crash && failed->moment != Moment::Answer))
    return;
  constexpr std::size_t widestExcerpt = 2000;
  const std::string given = joined(plan.command, " ");
  std::string message = given + " cannot run the simplest program of the dialect " + dialect.name +
                        ": " + failed->problem;
  if (!usual.empty() && usual != given) message += " (the dialect's own command is " + usual + ")";
  if (const std::string said(trimmed(excerptOf(reply.standardError))); !said.empty())
    message += "\n" + cut(said, widestExcerpt);
  throw Error(message);
}

}  // namespace closurecheck::detail
