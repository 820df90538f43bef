#pragma once

// Works out the events of a run from what the interpreter tells it. Nothing here bears on meaning.

#include "closurecheck/detail/execution.h"

namespace closurecheck::programs::detail {

/// How a construct ended. It fills a word, or GCC would return a completion through the stack.
enum class Ending : std::uint64_t { Normal, Break, Continue, Return, TailCall, Throw, Stop };

class Observer {
 public:
  struct ClosureNotes {
    std::uint64_t madeAt = 0;
    std::uint32_t functionDepth = 0;
    /// The same for the functions of one `rec`, and null for others.
    const void* group = nullptr;
  };
  struct VariableNotes {
    std::uint64_t ownerCall = 0;
    std::uint64_t writtenAt = 0;
    /// Null unless the last write came from a closure that captured it.
    const ClosureNotes* writer = nullptr;
    std::uint32_t functionDepth = 0;
    /// How its scope ended, as the event of using it afterwards.
    std::optional<Event> fate = {};
  };
  struct Call {
    const ClosureNotes* closure = nullptr;
    std::uint64_t number = 0;
    std::uint64_t frames = 0;
    std::uint64_t framesWithTailCalls = 0;
  };

  explicit Observer(Execution& run) : run_(run) {}

  void note(Event event, bool happened = true) {
    if (happened) run_.events.set(static_cast<std::size_t>(event));
  }

  ClosureNotes made(const void* group) const { return {run_.steps, functionDepth() + 1, group}; }
  VariableNotes bound() const {
    return {.ownerCall = call_.number, .functionDepth = functionDepth()};
  }

  void written(VariableNotes& variable) {
    used(variable);
    variable.writtenAt = run_.steps;
    variable.writer = variable.ownerCall == call_.number ? nullptr : call_.closure;
  }
  void read(const VariableNotes& variable) {
    used(variable);
    if (variable.ownerCall == call_.number)
      return note(Event::OwnerSeesWrite, variable.writer != nullptr);
    if (variable.writer == nullptr)
      return note(Event::ClosureSeesWrite, variable.writtenAt > call_.closure->madeAt);
    note(Event::SharedWrite, variable.writer != call_.closure);
  }

  /// `usual` is the fate of a variable whose scope runs to its end.
  static void outOfScope(VariableNotes& variable, Event usual, Ending ending) {
    constexpr std::array early{Event::AfterBreak,  Event::AfterContinue, Event::AfterReturn,
                               Event::AfterReturn, Event::AfterThrow,    Event::AfterThrow};
    const bool isUsual =
        ending == Ending::Normal || (usual == Event::AfterFunction && ending != Ending::Throw);
    variable.fate = isUsual ? usual : early.at(static_cast<std::size_t>(ending) - 1);
  }

  const Call& call() const { return call_; }
  void entered(const ClosureNotes& closure, std::size_t arguments, bool isTailCall) {
    if (closure.group != nullptr && call_.closure != nullptr &&
        call_.closure->group == closure.group) {
      note(&closure == call_.closure ? Event::Recursion : Event::MutualRecursion);
      note(Event::RecursiveTailCall, isTailCall);
    }
    call_ = {&closure, ++run_.calls, call_.frames + (isTailCall ? 0 : 1),
             call_.framesWithTailCalls + 1};
    run_.frames = std::max(run_.frames, call_.frames);
    run_.framesWithTailCalls = std::max(run_.framesWithTailCalls, call_.framesWithTailCalls);
    run_.arguments = std::max<std::uint64_t>(run_.arguments, arguments);
    note(Event::SeveralArguments, arguments > 1);
    note(Event::DeepCalls, call_.frames >= depthOfDeepCalls);
  }
  void backIn(const Call& caller, Ending ending) {
    note(Event::ThrowAcrossCall, ending == Ending::Throw);
    call_ = caller;
  }

 private:
  std::uint32_t functionDepth() const {
    return call_.closure == nullptr ? 0 : call_.closure->functionDepth;
  }
  void used(const VariableNotes& variable) {
    if (variable.ownerCall == call_.number) return;
    note(Event::Capture);
    note(Event::DistantCapture, variable.functionDepth + 1 < functionDepth());
    if (variable.fate) note(*variable.fate);
  }

  Execution& run_;
  Call call_;
};

}  // namespace closurecheck::programs::detail
