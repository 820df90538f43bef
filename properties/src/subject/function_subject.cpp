#include "subject/function_subject.h"

#include "closurecheck/detail/exception.h"
#include "codec/protocol.h"

namespace closurecheck::detail {
namespace {

class FunctionSubject : public Subject {
 public:
  explicit FunctionSubject(const MachineFunction& machine)
      : original_(machine), machine_(machine) {}

  Reply ask(const Case& asked, Patience /*patience*/) override {
    ++calls_;
    return {callMachine(machine_, asked.closure)};
  }
  void restart() override { machine_ = original_; }
  std::uint64_t cost() const override { return calls_; }

 private:
  MachineFunction original_;
  MachineFunction machine_;
  std::uint64_t calls_ = 0;
};

}  // namespace

Said callMachine(const MachineFunction& machine, const Closure& closure) {
  try {
    return denotationOf(machine(closure));
  } catch (...) {
    return Failed{FailureKind::Error, describeException()};
  }
}

Subjects functionSubjects(const MachineFunction& machine) {
  return [machine](const Plan& /*plan*/) { return std::make_unique<FunctionSubject>(machine); };
}

}  // namespace closurecheck::detail
