#include "subjects.h"

#include <unistd.h>

#include "closurecheck/detail/exception.h"
#include "closurecheck/detail/runners/answer_picker.h"
#include "closurecheck/detail/runners/files.h"
#include "closurecheck/detail/runners/mishap_notes.h"

namespace closurecheck::detail {
namespace {

/// It has its own copy of the caller, and makes a new one to restart.
class FunctionSubject final : public Subject {
 public:
  FunctionSubject(Caller caller, const PlannedKind& kind)
      : kind_(kind), original_(std::move(caller)) {
    if (plan_.target != Target::OwnFunction && !plan_.replay)
      hangWatch_ = std::make_unique<HangWatch>(Seconds(plan_.runner.timeout));
  }

  void answer(Trial& trial, const Wait& /*wait*/) override {
    plan_.settings.hooks.stopIfCancelled();
    ++calls_;
    const CaseInFlight running([&](std::string_view mishap) {
      const auto write = [](std::string_view text) { writeAll(STDERR_FILENO, text); };
      write("\nclosurecheck: the machine ");
      write(mishap);
      write(endOfNote_);
      kind_.printRaw(*trial.asked, write);
      write("\n");
    });
    const HangWatch::Watched watched(hangWatch_.get(), running);
    caller_(kind_, trial);
  }
  void restart() override { caller_ = original_; }
  std::uint64_t cost() const override { return calls_; }

 private:
  const PlannedKind& kind_;
  const Plan& plan_ = kind_.plan();
  Caller original_;
  Caller caller_ = original_;
  std::string endOfNote_ =
      " (seed " + std::to_string(plan_.seed) + "), in this process and on this case:\n";
  CrashWatch crashWatch_;
  std::unique_ptr<HangWatch> hangWatch_;
  std::uint64_t calls_ = 0;
};

std::vector<std::string> frameworkFailures() {
  return failuresOfRunningTest != nullptr ? failuresOfRunningTest() : std::vector<std::string>();
}

/// What would have failed the user's test in the copy, such as an assertion of their framework,
/// fails the case.
Runners isolatedRunners(TextFunction machine, const Plan& plan, const std::string& simplest) {
  TextFunction watched = [machine = std::move(machine)](const std::string& text) -> Response {
    const std::size_t known = frameworkFailures().size();
    Response response = machine(text);
    if (const std::vector<std::string> failures = frameworkFailures(); failures.size() > known)
      return Failed{FailureKind::Error, failures[known], Failed::Sign::Certain};
    return response;
  };
  return plan.isolation == Isolation::UnlessItNeedsThreads
             ? runnersOfThreadedCaller(std::move(watched), simplest)
             : forkedRunners(std::move(watched));
}

SubjectMaker subjectsOf(Runners runners) {
  return [runners = std::move(runners)](const PlannedKind& kind) {
    RunnerOptions options = kind.plan().runner;
    options.isAnswer = [&kind](const std::string& text) { return kind.isAnswer(text); };
    options.heartbeat = [&kind] { kind.plan().settings.hooks.heartbeat(); };
    return textSubject(kind, runners(std::move(options)));
  };
}

Machine embeddedMachine(const SourceFunction& function, const Plan& plan) {
  const auto respond = [function, connection = plan.connection](const std::string& text) {
    try {
      return responseIn(function(connection->fileOf({text})), connection->place);
    } catch (...) {
      return responseToException<Response>();
    }
  };
  // The file of no case is its prelude.
  return respondingMachine(respond, "", plan);
}

}  // namespace

Machine functionMachine(Caller call, TextFunction respond, const std::string& simplest,
                        const Plan& plan) {
  const SubjectMaker isolated = subjectsOf(isolatedRunners(std::move(respond), plan, simplest));
  const SubjectMaker inProcess = [call = std::move(call)](const PlannedKind& kind) {
    return std::make_unique<FunctionSubject>(call, kind);
  };
  return {plan.isIsolated() ? isolated : inProcess, isolated};
}

Machine respondingMachine(const TextFunction& respond, const std::string& simplest,
                          const Plan& plan) {
  const auto call = [respond](const PlannedKind& kind, Trial& trial) {
    Reply reply{respond(kind.write(*trial.asked))};
    if (const auto* answered = std::get_if<Answered>(&reply.response)) reply.line = answered->text;
    trial.takeReply(std::move(reply));
  };
  return functionMachine(call, respond, simplest, plan);
}

Machine textMachine(const SourceFunction& function, const Plan& plan) {
  if (function) return embeddedMachine(function, plan);
  const SubjectMaker piped = subjectsOf(commandRunners(plan.command, plan.connection));
  if (!plan.tool) return {piped};
  const auto direct = std::make_shared<Connection>(*plan.connection);
  direct->through.clear();
  const SubjectMaker bare = subjectsOf(commandRunners(plan.command, direct));
  return {[piped, bare](const PlannedKind& kind) { return toolSubject(piped(kind), bare(kind)); }};
}

}  // namespace closurecheck::detail
