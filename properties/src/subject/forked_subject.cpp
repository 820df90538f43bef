#include "forked_subject.h"

#include <cstdio>
#include <iostream>

#include "closurecheck/detail/test_framework.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "codec/diagnostics.h"
#include "codec/protocol.h"
#include "os/platform.h"
#include "process_subject.h"

namespace closurecheck::detail {
namespace {

/// The child is sent this in place of a case, and exits: with LeakSanitizer's own code for a leak.
constexpr std::string_view auditRequest = "audit";
constexpr int leakCode = 23;

std::vector<std::string> frameworkFailures() {
  return failuresOfRunningTest != nullptr ? failuresOfRunningTest() : std::vector<std::string>();
}

int serve(const MachineFunction& machine, int input, int output) {
  LineReader lines(input);
  std::size_t knownFailures = frameworkFailures().size();
  while (const std::optional<std::string> line = lines.next()) {
    if (*line == auditRequest) return leakCheck()() != 0 ? leakCode : 0;
    Reply reply = callMachine(machine, parseClosure(*line));
    const std::vector<std::string> failures = frameworkFailures();
    if (failures.size() > knownFailures)
      reply.said =
          Failed{FailureKind::Error, failures[knownFailures], false, Failed::Sign::Certain};
    knownFailures = failures.size();
    std::cout.flush();
    std::fflush(nullptr);
    if (!writeAll(output, writeInternalAnswer(reply.said, reply.betaSteps) + '\n')) break;
  }
  return 0;
}

class ForkedSubject final : public ProcessSubject {
 public:
  ForkedSubject(const Launcher& launcher, const Plan& plan, const std::shared_ptr<Pace>& pace)
      : ProcessSubject(launcher, plan, pace) {}

  Reply ask(const Case& asked, Patience patience) override {
    Reply reply = ProcessSubject::ask(asked, patience);
    const auto* failed = std::get_if<Failed>(&reply.said);
    if (failed != nullptr &&
        (failed->kind == FailureKind::Crash || failed->sign == Failed::Sign::Certain))
      return reply;
    if (const std::string_view line = failedAssertion(reply.standardError); !line.empty())
      reply.said = Failed{FailureKind::Error, "an assertion failed: " + std::string(line), false,
                          Failed::Sign::Certain};
    if (const std::string_view line = sanitizerHeadline(reply.standardError); !line.empty()) {
      reply.said = Failed{FailureKind::Error, std::string(line), false, Failed::Sign::Fatal};
      // A sanitizer reports each place once in a process.
      restart();
    }
    if (patience == Patience::Audited && !std::holds_alternative<Failed>(reply.said) &&
        endsInLeak(reply.standardError))
      reply.said = Failed{FailureKind::Error, "leaked memory", false, Failed::Sign::Certain};
    return reply;
  }

  void restart() override { talk_.reset(); }
  /// A fork made while another thread holds a lock, as ASan's allocator does, would hang on it.
  void prepare() override { startIfEnded(); }

  bool leaks() override {
    std::string report;
    if (!endsInLeak(report)) return false;
    // What a child loses before any case is not the machine's.
    startIfEnded();
    return !endsInLeak(report);
  }

 private:
  Said read(const std::string& line, const Case& /*asked*/) override {
    return readInternalAnswer(line);
  }
  bool endsAfterAnswer(Patience /*patience*/) override { return false; }

  bool endsInLeak(std::string& report) {
    if (leakCheck() == nullptr || !talk_) return false;
    cost_ += waitCost;
    talk_->say(std::string(auditRequest));
    talk_->listen(Seconds(plan_.pacing.timeout + plan_.pacing.startTimeout), true);
    const bool leaked = talk_->status().code == leakCode;
    if (leaked) report = talk_->standardError();
    restart();
    return leaked;
  }
};

}  // namespace

Subjects forkedSubjects(const MachineFunction& machine) {
  const Launcher launcher =
      forkLauncher([machine](int input, int output) { return serve(machine, input, output); });
  return [launcher, pace = std::make_shared<Pace>()](const Plan& plan) {
    return std::make_unique<ForkedSubject>(launcher, plan, pace);
  };
}

}  // namespace closurecheck::detail
