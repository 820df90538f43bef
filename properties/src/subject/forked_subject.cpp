#include "forked_subject.h"

#include "closurecheck/detail/test_framework.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "command_subject.h"

namespace closurecheck::detail {
namespace {

std::vector<std::string> frameworkFailures() {
  return failuresOfRunningTest != nullptr ? failuresOfRunningTest() : std::vector<std::string>();
}

}  // namespace

Subjects forkedSubjects(const MachineFunction& machine) {
  return textSubjects(forkedRunners([machine](const std::string& text) -> Response {
    const std::size_t known = frameworkFailures().size();
    const Hearing heard = callMachine(machine, parseClosure(text));
    if (const std::vector<std::string> failures = frameworkFailures(); failures.size() > known)
      return Failed{FailureKind::Error, failures[known], Failed::Sign::Certain};
    if (const auto* failed = std::get_if<Failed>(&heard.said)) return *failed;
    if (const auto* declined = std::get_if<Declined>(&heard.said)) return *declined;
    return Answered{print(std::get<Term>(heard.said)) +
                    (heard.betaSteps ? " -- beta " + std::to_string(*heard.betaSteps) : "")};
  }));
}

}  // namespace closurecheck::detail
