// Locals on a stack, and upvalues that point into it until their scope ends, as in Lua and clox.

#include <algorithm>
#include <utility>

#include "walker.h"

namespace closurecheck::program_faults {
namespace {

class UpvalueMachine final : public Walker {
 public:
  enum class Fault {
    None,
    BlockLeavesOpen,
    BreakLeavesOpen,
    ContinueLeavesOpen,
    ThrowLeavesCalleeOpen,
    TailCallLeavesOpen,
    NotShared,
    UnsortedList,
    WriteToOpenLost,
    CatchClosesOwnFrame,
    HandlerLeavesOpen,
    OuterUpvalueAsLocal,
    StackMoves,
    IndexIsByte,
    TurnLeavesCounterOpen,
    ReturnFromLoopLeavesOpen,
    BreakClosesOneScope,
  };

  UpvalueMachine(const Program& program, Planted fault, Planted callFault)
      : Walker(program, callFault), has_(fault), slotOf_(program.variables().size()) {}

 private:
  static constexpr std::size_t closed = SIZE_MAX;
  static constexpr std::size_t firstCapacity = 64;

  struct Upvalue {
    std::size_t slot;
    Value value = {};
  };
  struct Frame {
    Object* closure = nullptr;
    std::size_t base = 0;
    std::uint32_t depth = 0;
  };

  void bind(Identity variable, Value value, const Node& /*binder*/) override {
    if (stack_.size() <= top_) stack_.emplace_back();
    // The old stack stays readable, so those who point into it have a copy of their own.
    if (has_(Fault::StackMoves) && top_ == firstCapacity && stack_.size() == top_ + 1) closeFrom(0);
    slotOf_[variable] = top_ - frames_.back().base;
    stack_[top_++] = value;
  }

  bool isLocal(Identity variable) const {
    return program_.variables()[variable].functionDepth == frames_.back().depth;
  }

  const std::vector<Identity>& capturedBy(const Node& function) {
    const auto [known, isNew] = captured_.try_emplace(&function);
    if (isNew) known->second = freeVariablesOf(function);
    return known->second;
  }

  std::size_t indexOf(Identity variable) {
    const std::vector<Identity>& all = capturedBy(*frames_.back().closure->code);
    const std::size_t index = std::find(all.begin(), all.end(), variable) - all.begin();
    return has_(Fault::IndexIsByte) ? static_cast<std::uint8_t>(index) : index;
  }

  Upvalue& upvalueOf(Identity variable) {
    return upvalues_[frames_.back().closure->places.at(indexOf(variable))];
  }

  Value& placeOf(Identity variable) {
    if (isLocal(variable)) return stack_.at(frames_.back().base + slotOf_[variable]);
    Upvalue& upvalue = upvalueOf(variable);
    return upvalue.slot == closed ? upvalue.value : stack_.at(upvalue.slot);
  }

  Value read(Identity variable) override { return placeOf(variable); }

  void write(Identity variable, Value value) override {
    const bool isLost = has_(Fault::WriteToOpenLost) && !isLocal(variable);
    (isLost ? upvalueOf(variable).value : placeOf(variable)) = value;
  }

  std::size_t capture(std::size_t slot) {
    const auto same = std::find_if(open_.begin(), open_.end(),
                                   [&](std::size_t one) { return upvalues_[one].slot == slot; });
    if (same != open_.end() && !has_(Fault::NotShared)) return *same;
    const auto higher = std::find_if(open_.begin(), open_.end(),
                                     [&](std::size_t one) { return upvalues_[one].slot > slot; });
    open_.insert(has_(Fault::UnsortedList) ? open_.end() : higher, upvalues_.size());
    upvalues_.push_back({slot});
    return upvalues_.size() - 1;
  }

  Object* close(const Node& function) override {
    Object* closure = make({.code = &function});
    const Frame& frame = frames_.back();
    depthOf_[&function] = frame.depth + 1;
    for (const Identity variable : capturedBy(function)) {
      const bool isMistaken = has_(Fault::OuterUpvalueAsLocal) &&
                              program_.variables()[variable].functionDepth + 2 <= frame.depth;
      closure->places.push_back(isLocal(variable) ? capture(frame.base + slotOf_[variable])
                                : isMistaken      ? capture(frame.base + indexOf(variable))
                                                  : frame.closure->places.at(indexOf(variable)));
    }
    return closure;
  }

  void closeFrom(std::size_t slot) {
    for (; !open_.empty() && upvalues_[open_.back()].slot >= slot; open_.pop_back()) {
      Upvalue& upvalue = upvalues_[open_.back()];
      upvalue = {closed, stack_.at(upvalue.slot)};
    }
  }

  void enter(const Node& /*owner*/, Object* closure) override {
    marks_.push_back(top_);
    if (closure != nullptr) frames_.push_back({closure, top_, depthOf_[closure->code]});
  }

  bool leavesOpen(const Node& owner, Exit exit) {
    const bool isLoop = owner.form == Form::For || owner.form == Form::While;
    const bool isFunction = owner.form == Form::Function;
    const bool hasLeftScope = std::exchange(isBreaking_, exit == Exit::Break && !isLoop);
    switch (exit) {
      case Exit::Normal:
        return (has_(Fault::BlockLeavesOpen) && owner.form == Form::Block) ||
               (has_(Fault::HandlerLeavesOpen) && owner.form == Form::Try &&
                handlers_.erase(marks_.size()) > 0);
      case Exit::Break:
        return has_(Fault::BreakLeavesOpen) || (has_(Fault::BreakClosesOneScope) && hasLeftScope);
      case Exit::Continue: return has_(Fault::ContinueLeavesOpen);
      case Exit::Throw:
        // Only a `throw` in the handler's own function is compiled to close what it leaves.
        hasLeftCall_ = hasLeftCall_ || isFunction;
        return has_(Fault::ThrowLeavesCalleeOpen) && hasLeftCall_;
      case Exit::TailCall: return has_(Fault::TailCallLeavesOpen);
      default:
        // The function closes its upvalues only if its own scope has any.
        return has_(Fault::ReturnFromLoopLeavesOpen) &&
               (isLoop ||
                (isFunction && std::none_of(open_.begin(), open_.end(), [&](std::size_t one) {
                   return upvalues_[one].slot >= marks_.back() && upvalues_[one].slot < top_;
                 })));
    }
  }

  void leave(const Node& owner, Exit exit) override {
    const bool keepsCounter = has_(Fault::TurnLeavesCounterOpen) && owner.form == Form::For;
    if (keepsCounter) counter_ = marks_.back();
    if (!leavesOpen(owner, exit)) closeFrom(marks_.back() + (keepsCounter ? 1 : 0));
    top_ = marks_.back();
    marks_.pop_back();
    if (owner.form == Form::Function) frames_.pop_back();
  }

  void endLoop(const Node& /*loop*/) override {
    if (const auto counter = std::exchange(counter_, std::nullopt)) closeFrom(*counter);
  }

  void caught() override {
    hasLeftCall_ = false;
    if (has_(Fault::HandlerLeavesOpen)) handlers_.insert(marks_.size() + 1);
    if (has_(Fault::CatchClosesOwnFrame)) closeFrom(frames_.back().base);
  }

  Planted has_;
  std::vector<Value> stack_;
  std::size_t top_ = 0;
  std::vector<std::size_t> slotOf_;
  std::vector<std::size_t> marks_;
  std::vector<Frame> frames_{Frame()};
  std::vector<Upvalue> upvalues_;
  /// In the order of their slots.
  std::vector<std::size_t> open_;
  std::map<const Node*, std::vector<Identity>> captured_;
  std::map<const Node*, std::uint32_t> depthOf_;
  std::set<std::size_t> handlers_;
  std::optional<std::size_t> counter_;
  bool isBreaking_ = false;
  bool hasLeftCall_ = false;
};

}  // namespace

Family upvalueFamily() {
  return {"upvalues",
          {"none", "block-leaves-open", "break-leaves-open", "continue-leaves-open",
           "throw-leaves-callee-open", "tail-call-leaves-open", "not-shared", "unsorted-list",
           "write-to-open-lost", "catch-closes-own-frame", "handler-leaves-open",
           "outer-upvalue-as-local", "stack-moves", "index-is-byte", "turn-leaves-counter-open",
           "return-from-loop-leaves-open", "break-closes-one-scope"},
          [](const Program& program, Planted fault) {
            return UpvalueMachine(program, fault, {0}).run();
          }};
}

Family callFamily() {
  return {"calls",
          {"none", "shared-argument-buffer", "rest-reversed", "default-once", "zero-is-missing",
           "spread-drops-surplus", "callee-read-last", "left-operand-read-late",
           "bound-read-each-turn", "counter-is-variable", "rest-takes-optional",
           "argument-count-is-byte", "continue-in-try-breaks"},
          [](const Program& program, Planted fault) {
            return UpvalueMachine(program, {0}, fault).run();
          }};
}

}  // namespace closurecheck::program_faults
