#include "subject/function_subject.h"

#include <unistd.h>

#include "closurecheck/detail/exception.h"
#include "closurecheck/detail/files.h"
#include "closurecheck/detail/raw_print.h"
#include "codec/protocol.h"
#include "runners/src/os/crash_note.h"

namespace closurecheck::detail {
namespace {

class FunctionSubject : public Subject {
 public:
  FunctionSubject(const MachineFunction& machine, std::uint64_t seed)
      : original_(machine),
        machine_(machine),
        crashNote_("\nclosurecheck: the machine crashed (seed " + std::to_string(seed) +
                   "). Set .isolate = true to have this case shrunk:\n") {}

  Hearing ask(const Case& asked, Patience /*patience*/) override {
    ++calls_;
    const CaseInFlight running([&] {
      const auto write = [](std::string_view text) { writeAll(STDERR_FILENO, text); };
      write(crashNote_);
      printWithoutAllocating(asked.closure, write);
      write("\n");
    });
    return callMachine(machine_, asked.closure);
  }
  void restart() override { machine_ = original_; }
  std::uint64_t cost() const override { return calls_; }

 private:
  MachineFunction original_;
  MachineFunction machine_;
  std::string crashNote_;
  CrashWatch watch_;
  std::uint64_t calls_ = 0;
};

}  // namespace

Hearing callMachine(const MachineFunction& machine, const Closure& closure) {
  CountedAnswer given;
  try {
    given = machine(closure);
  } catch (...) {
    const auto [meaning, description] = currentThrown();
    if (meaning == Thrown::Meaning::Error) return {Failed{FailureKind::Error, description}};
    if (meaning == Thrown::Meaning::FailedAssertion)
      return {Failed{FailureKind::Error, description, Failed::Sign::Certain}};
  }
  return {.said = denotationOf(given.answer), .betaSteps = given.betaSteps};
}

Subjects functionSubjects(const MachineFunction& machine) {
  return [machine](const Plan& plan) {
    return std::make_unique<FunctionSubject>(machine, plan.supply.seed);
  };
}

}  // namespace closurecheck::detail
