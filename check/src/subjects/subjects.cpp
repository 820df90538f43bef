#include "subjects.h"

#include <unistd.h>

#include "closurecheck/detail/runners/answer_picker.h"
#include "closurecheck/detail/runners/files.h"
#include "closurecheck/detail/runners/hang_watch.h"
#include "closurecheck/detail/test_framework.h"

namespace closurecheck::detail {
namespace {

class FunctionSubject final : public Subject {
 public:
  FunctionSubject(Caller caller, RawPrinter print, const Plan& plan)
      : plan_(plan), print_(print), original_(std::move(caller)) {
    if (plan.target != Target::OwnFunction && !plan.settings.isReplay)
      hangWatch_ = std::make_unique<HangWatch>(Seconds(plan.runner.timeout));
  }

  void answer(Trial& trial, const Wait& /*wait*/) override {
    plan_.settings.hooks.stopIfCancelled();
    ++calls_;
    const CaseInFlight running([&](std::string_view mishap) {
      const auto write = [](std::string_view text) { writeAll(STDERR_FILENO, text); };
      write("\nclosurecheck: the machine ");
      write(mishap);
      write(endOfNote_);
      print_(*trial.asked, write);
      write("\n");
    });
    const HangWatch::Watched watched(hangWatch_.get(), running);
    caller_(trial);
  }
  void restart() override { caller_ = original_; }
  std::uint64_t cost() const override { return calls_; }

 private:
  const Plan& plan_;
  RawPrinter print_;
  Caller original_;
  Caller caller_ = original_;
  std::string endOfNote_ =
      " (seed " + std::to_string(plan_.draws.seed) + "), in this process and on this case:\n";
  CrashWatch crashWatch_;
  std::unique_ptr<HangWatch> hangWatch_;
  std::uint64_t calls_ = 0;
};

std::vector<std::string> frameworkFailures() {
  return failuresOfRunningTest != nullptr ? failuresOfRunningTest() : std::vector<std::string>();
}

}  // namespace

std::unique_ptr<Subject> functionSubject(Caller caller, RawPrinter print, const Plan& plan) {
  return std::make_unique<FunctionSubject>(std::move(caller), print, plan);
}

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

TextSubjects embeddedSubjects(const SourceFunction& function, const Plan& plan, RawPrinter print,
                              bool isIsolated) {
  const auto respond = [function, connection = plan.connection](const std::string& text) {
    try {
      return responseIn(function(connection->fileOf({text})), connection->place);
    } catch (...) {
      return responseToException<Response>();
    }
  };
  // The file of no case is its prelude.
  if (isIsolated) return subjectsOf(isolatedRunners(respond, plan, ""));
  return [respond, print](const CaseKind& kind, const Plan& own, const AnswerTest& /*isAnswer*/) {
    const auto call = [respond, &kind](Trial& trial) {
      Reply reply{respond(kind.write(*trial.asked))};
      if (const auto* answered = std::get_if<Answered>(&reply.response))
        reply.line = answered->text;
      trial.takeReply(std::move(reply));
    };
    return functionSubject(call, print, own);
  };
}

TextSubjects subjectsOf(Runners runners) {
  return [runners = std::move(runners)](const CaseKind& kind, const Plan& plan,
                                        const AnswerTest& isAnswer) {
    RunnerOptions options = plan.runner;
    options.isAnswer = isAnswer;
    options.heartbeat = [&plan] { plan.settings.hooks.heartbeat(); };
    return textSubject(kind, runners(std::move(options)));
  };
}

}  // namespace closurecheck::detail
