#include "subject/function_subject.h"

#include "closurecheck/detail/exception.h"
#include "codec/protocol.h"
#include "os/crash_note.h"

namespace closurecheck::detail {
namespace {

class FunctionSubject : public Subject {
 public:
  FunctionSubject(const MachineFunction& machine, std::uint64_t seed)
      : original_(machine),
        machine_(machine),
        crashNote_("\nclosurecheck: the machine crashed (seed " + std::to_string(seed) +
                   "). Set .isolate = true to have this case shrunk:\n") {}

  Reply ask(const Case& asked, Patience /*patience*/) override {
    ++calls_;
    const CaseInFlight running(crashNote_, asked.closure);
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

Reply callMachine(const MachineFunction& machine, const Closure& closure) {
  CountedAnswer given;
  try {
    given = machine(closure);
  } catch (...) {
    const auto [meaning, description] = currentThrown();
    if (meaning == Thrown::Meaning::Error) return {Failed{FailureKind::Error, description}};
    if (meaning == Thrown::Meaning::FailedAssertion)
      return {Failed{FailureKind::Error, description, false, Failed::Sign::Certain}};
  }
  return {.said = denotationOf(given.answer), .betaSteps = given.betaSteps};
}

Subjects functionSubjects(const MachineFunction& machine) {
  return [machine](const Plan& plan) {
    return std::make_unique<FunctionSubject>(machine, plan.supply.seed);
  };
}

}  // namespace closurecheck::detail
