#include "machines.h"

#include <unistd.h>

#include "closurecheck/detail/exception.h"
#include "closurecheck/detail/files.h"
#include "closurecheck/detail/raw_print.h"
#include "closurecheck/detail/test_framework.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "runners/src/diagnostics.h"
#include "runners/src/os/crash_note.h"
#include "runners/src/os/launcher.h"

namespace closurecheck::detail {
namespace {

struct Returned {
  Said said;
  std::optional<std::uint64_t> betaSteps = {};
};

/// Turns an exception into an error.
Returned callMachine(const MachineFunction& function, const Closure& closure) {
  CountedAnswer given;
  try {
    given = function(closure);
  } catch (...) {
    const auto [meaning, description] = currentThrown();
    if (meaning == Thrown::Meaning::Error) return {Failed{FailureKind::Error, description}};
    if (meaning == Thrown::Meaning::FailedAssertion)
      return {Failed{FailureKind::Error, description, Failed::Sign::Certain}};
  }
  return {denotationOf(given.answer), given.betaSteps};
}

class FunctionSubject final : public Subject {
 public:
  FunctionSubject(const MachineFunction& function, const ClosureKind& kind)
      : kind_(kind), original_(function), function_(function) {}

  void answer(Trial& trial, const Wait& /*wait*/) override {
    kind_.plan().settings.hooks.stopIfCancelled();
    ++calls_;
    const Returned returned = call(caseOf(trial).closure);
    kind_.judge(trial, returned.said, returned.betaSteps);
  }
  void restart() override { function_ = original_; }
  std::uint64_t cost() const override { return calls_; }

 private:
  Returned call(const Closure& closure) {
    const CaseInFlight running([&] {
      const auto write = [](std::string_view text) { writeAll(STDERR_FILENO, text); };
      write(crashNote_);
      printWithoutAllocating(closure, write);
      write("\n");
    });
    return callMachine(function_, closure);
  }

  const ClosureKind& kind_;
  MachineFunction original_;
  MachineFunction function_;
  std::string crashNote_ = "\nclosurecheck: the machine crashed (seed " +
                           std::to_string(kind_.plan().supply.seed) +
                           "). Set .isolate = true to have this case shrunk:\n";
  CrashWatch watch_;
  std::uint64_t calls_ = 0;
};

SubjectMaker overText(Runners runners) {
  return [runners = std::move(runners)](const ClosureKind& kind) {
    RunnerOptions options = kind.plan().runner;
    options.isAnswer = [&kind](const std::string& text) {
      return !std::holds_alternative<Failed>(kind.codec().read(text, ClosureCase()));
    };
    options.heartbeat = [&kind] { kind.plan().settings.hooks.heartbeat(); };
    return textSubject(kind, runners(std::move(options)));
  };
}

std::vector<std::string> frameworkFailures() {
  return failuresOfRunningTest != nullptr ? failuresOfRunningTest() : std::vector<std::string>();
}

}  // namespace

SubjectMaker inProcess(const MachineFunction& function) {
  return [function](const ClosureKind& kind) {
    return std::make_unique<FunctionSubject>(function, kind);
  };
}

SubjectMaker isolated(const MachineFunction& function) {
  return overText(forkedRunners([function](const std::string& text) -> Response {
    const std::size_t known = frameworkFailures().size();
    const auto [said, betaSteps] = callMachine(function, parseClosure(text));
    if (const std::vector<std::string> failures = frameworkFailures(); failures.size() > known)
      return Failed{FailureKind::Error, failures[known], Failed::Sign::Certain};
    if (const auto* failed = std::get_if<Failed>(&said)) return *failed;
    if (const auto* declined = std::get_if<Declined>(&said)) return *declined;
    return Answered{print(std::get<Term>(said)) +
                    (betaSteps ? " -- beta " + std::to_string(*betaSteps) : "")};
  }));
}

SubjectMaker asCommand(const Plan& plan) {
  return overText(commandRunners(plan.command, plan.wire.dialect));
}

void smokeTest(const SubjectMaker& maker, const ClosureKind& kind) {
  const Plan& plan = kind.plan();
  const DialectDefinition& dialect = *plan.wire.dialect;
  const std::string usual = dialect.commands.empty() ? "" : joined(dialect.commands.front(), " ");
  if (!isInstalled(plan.command.front()) && !dialect.package.empty()) {
    throw Error("cannot start " + plan.command.front() + ": it is not installed. The dialect " +
                dialect.name + " usually runs " + usual + "; on Debian: apt-get install " +
                dialect.package);
  }
  if (!dialect.writesPrograms()) return;
  Trial trial{&kind, kind.smallCase(R"(\0)", 0)};
  maker(kind)->answer(trial, {});
  if (!trial.failed() || trial.actual) return;
  const Failed& failed = trial.failure();
  if (failed.kind == FailureKind::Crash && failed.moment != Moment::Answer) return;
  constexpr std::size_t widestExcerpt = 2000;
  const std::string given = joined(plan.command, " ");
  std::string message = given + " cannot run the simplest program of the dialect " + dialect.name +
                        ": " + failed.problem;
  if (!usual.empty() && usual != given) message += " (the dialect's own command is " + usual + ")";
  if (const std::string said(trimmed(excerptOf(trial.reply.standardError))); !said.empty())
    message += "\n" + cut(said, widestExcerpt);
  throw Error(message);
}

}  // namespace closurecheck::detail
