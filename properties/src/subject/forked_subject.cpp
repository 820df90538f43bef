#include "forked_subject.h"

#include <cstdio>
#include <iostream>

#include "closurecheck/detail/test_framework.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "codec/protocol.h"
#include "evaluator.h"
#include "os/platform.h"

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
    if (*line == auditRequest) return leakCheck() != nullptr && leakCheck()() != 0 ? leakCode : 0;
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

}  // namespace

Subjects forkedSubjects(const MachineFunction& machine) {
  const auto evaluator = std::make_shared<Evaluator>(
      forkLauncher([machine](int input, int output) { return serve(machine, input, output); }),
      std::string(auditRequest));
  return [evaluator](const Plan& plan) { return processSubject(evaluator, plan); };
}

}  // namespace closurecheck::detail
