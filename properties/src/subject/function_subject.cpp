#include "subject/function_subject.h"

#include "closurecheck/detail/exception.h"
#include "closurecheck/read_back.h"

namespace closurecheck::detail {
namespace {

class FunctionSubject : public Subject {
 public:
  explicit FunctionSubject(const MachineFunction& machine)
      : original_(machine), machine_(machine) {}

  Reply ask(const Case& asked, Patience /*patience*/) override {
    ++calls_;
    return callMachine(machine_, asked.closure);
  }
  void restart() override { machine_ = original_; }
  std::uint64_t cost() const override { return calls_; }

 private:
  MachineFunction original_;
  MachineFunction machine_;
  std::uint64_t calls_ = 0;
};

}  // namespace

Reply replyOf(const Answer& answer) {
  if (!answer) return {};
  if (const auto* term = std::get_if<Term>(&*answer)) return {*term};
  // No size limit: an index that wrapped around is huge, and is a wrong answer.
  const Limits limits{.size = unbounded, .work = 10'000'000};
  try {
    const auto* closure = std::get_if<Closure>(&*answer);
    return {closure != nullptr ? readBack(*closure, limits)
                               : readBack(std::get<KrivineState>(*answer), limits)};
  } catch (const LimitExceeded& error) {
    if (error.limit() != Limit::Fixed) return {};
    return {.failure = FailureKind::Unreadable, .problem = error.what()};
  }
}

Reply callMachine(const MachineFunction& machine, const Closure& closure) {
  try {
    return replyOf(machine(closure));
  } catch (...) {
    return {.failure = FailureKind::Error, .problem = describeException()};
  }
}

Subjects functionSubjects(const MachineFunction& machine) {
  return [machine](const Plan& /*plan*/) { return std::make_unique<FunctionSubject>(machine); };
}

}  // namespace closurecheck::detail
