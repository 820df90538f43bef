#include <unordered_map>

#include "bytecode.h"
#include "closurecheck/detail/program_forms.h"

namespace closurecheck::programs::detail {
namespace {

class FlatCompiler {
 public:
  explicit FlatCompiler(const Program& program)
      : usages_(program.variables()), homes_(usages_.size()) {
    open_.emplace_back();
    compile(program.body());
    add(Op::Number);
    finishRoutine();
  }

  std::vector<Routine> routines;

 private:
  struct Home {
    std::int32_t slot = 0;
    bool isCell = false;
  };
  struct Loop {
    std::size_t handlers;
    std::vector<std::size_t> breaks = {};
    std::vector<std::size_t> continues = {};
  };
  /// A function that is being compiled.
  struct Open {
    Routine routine;
    std::vector<Identity> captured;
    std::unordered_map<Identity, std::int32_t> copyOf;
    std::vector<Loop> loops;
    std::size_t handlers = 0;
    std::size_t slotsInUse = 0;
  };

  void compile(const Node& node) {
    for (const Node& operand : operandsOf(node)) compile(operand);
    const std::vector<Node>& parts = node.parts;
    switch (node.form) {
      case Form::Number: return add(Op::Number, node.number);
      case Form::Variable:
        load(node.variable);
        if (homes_[node.variable].isCell) add(Op::ReadCell);
        return;
      case Form::Choose:
      case Form::If: return branch(parts[1], parts[2]);
      case Form::Function: return function(node);
      case Form::Call:
        return add(parts.back().form == Form::Spread ? Op::CallSpread : Op::Call, parts.size() - 1);
      case Form::Pair: return add(Op::MakePair);
      case Form::First: return add(Op::ReadHalf, 0);
      case Form::Second: return add(Op::ReadHalf, 1);
      case Form::List: return add(Op::MakeList, parts.size());
      case Form::Length: return add(Op::Length);
      case Form::Item: return add(Op::Item);
      case Form::Spread: return;
      case Form::Let: return declare(node.variable, newSlot());
      case Form::Emit: return add(Op::Emit);
      case Form::Do: return add(Op::Drop);
      case Form::Set: return assign(node.variable);
      case Form::Block: return scope(parts[0]);
      case Form::For: return countedLoop(node);
      case Form::While: return whileLoop(node);
      case Form::Break: return leaveTurn(&Loop::breaks);
      case Form::Continue: return leaveTurn(&Loop::continues);
      case Form::Rec: return recursive(parts);
      case Form::Return: compile(parts[0]); return leaveFunction();
      case Form::Throw: return add(Op::Throw);
      case Form::Try: return attempt(node);
      case Form::Unpack: return unpack(parts[1].variable, parts[2].variable);
      case Form::SetFirst: return add(Op::WriteHalf, 0);
      case Form::SetSecond: return add(Op::WriteHalf, 1);
      case Form::Body:
        for (const Node& statement : parts) compile(statement);
        return;
      default: return add(Op::Calculate, static_cast<std::int32_t>(node.form));
    }
  }

  // Variables

  /// Takes the value from the stack.
  void declare(Identity variable, std::int32_t slot, bool needsCell = false) {
    const Usage& usage = usages_[variable];
    homes_[variable] = {slot, needsCell || (usage.isAssigned && usage.isCaptured)};
    if (homes_[variable].isCell) add(Op::MakeCell);
    add(Op::Store, slot);
  }

  /// The variable's cell, if it has one.
  void load(Identity variable) {
    if (usages_[variable].functionDepth + 1 == open_.size())
      return add(Op::Local, homes_[variable].slot);
    const auto [copy, isNew] = here().copyOf.try_emplace(variable, here().captured.size());
    if (isNew) here().captured.push_back(variable);
    add(Op::Captured, copy->second);
  }

  void assign(Identity variable) {
    if (!homes_[variable].isCell) return add(Op::Store, homes_[variable].slot);
    load(variable);
    add(Op::WriteCell);
  }

  /// Each closure copies the others before they exist, so all are in cells.
  void recursive(const std::vector<Node>& lets) {
    for (const Node& let : lets) {
      add(Op::Number);
      declare(let.variable, newSlot(), true);
    }
    for (const Node& let : lets) {
      function(let.parts[0]);
      assign(let.variable);
    }
  }

  void unpack(Identity first, Identity second) {
    const std::int32_t pair = newSlot();
    add(Op::Store, pair);
    for (const Identity half : {first, second}) {
      add(Op::Local, pair);
      add(Op::ReadHalf, half == first ? 0 : 1);
      declare(half, newSlot());
    }
  }

  // Functions

  void function(const Node& node) {
    open_.emplace_back();
    // A default may call, so every slot that holds an argument is set aside first.
    for (std::size_t i = 0; i < parametersOf(node).size(); ++i) newSlot();
    std::int32_t slot = 0;
    for (const Node& one : parametersOf(node)) parameter(one, slot++);
    compile(bodyOf(node));
    compile(node.parts.back());
    for (const Identity variable : finishRoutine()) load(variable);
    add(Op::MakeClosure, routines.size() - 1);
  }

  void parameter(const Node& node, std::int32_t slot) {
    Routine& routine = here().routine;
    routine.hasRest = node.form == Form::Rest;
    routine.parameters += routine.hasRest ? 0 : 1;
    routine.required += routine.hasRest || !node.parts.empty() ? 0 : 1;
    if (!node.parts.empty()) {
      add(Op::IsMissing, slot);
      const std::size_t given = jump(Op::JumpUnless);
      compile(node.parts[0]);
      add(Op::Store, slot);
      land(given);
    }
    add(Op::Local, slot);
    declare(node.variable, slot);
  }

  /// Gives the variables that its closures must copy.
  std::vector<Identity> finishRoutine() {
    leaveFunction();
    Open done = std::move(here());
    open_.pop_back();
    done.routine.copies = done.captured.size();
    routines.push_back(std::move(done.routine));
    return std::move(done.captured);
  }

  void leaveFunction() {
    popHandlersDownTo(0);
    add(Op::Return);
  }

  // Control

  /// Takes the value of the variable from the stack, if there is one.
  void scope(const Node& body, std::optional<Identity> variable = {}) {
    const std::size_t outer = here().slotsInUse;
    if (variable) declare(*variable, newSlot());
    compile(body);
    here().slotsInUse = outer;
  }

  void branch(const Node& then, const Node& otherwise) {
    const std::size_t toOtherwise = jump(Op::JumpUnless);
    scope(then);
    const std::size_t toEnd = jump(Op::Jump);
    land(toOtherwise);
    scope(otherwise);
    land(toEnd);
  }

  void countedLoop(const Node& node) {
    const std::int32_t end = newSlot();
    const std::int32_t count = newSlot();
    add(Op::Store, end);
    add(Op::Store, count);
    const std::size_t top = here().routine.code.size();
    add(Op::Local, count);
    add(Op::Local, end);
    add(Op::Calculate, static_cast<std::int32_t>(Form::Less));
    beginTurn();
    add(Op::Local, count);
    add(Op::Local, count);
    add(Op::Number, 1);
    add(Op::Calculate, static_cast<std::int32_t>(Form::Add));
    add(Op::Store, count);
    scope(node.parts[2], node.variable);
    endLoop(top);
    here().slotsInUse = end;
  }

  void whileLoop(const Node& node) {
    const std::size_t top = here().routine.code.size();
    compile(node.parts[0]);
    beginTurn();
    scope(node.parts[1]);
    endLoop(top);
  }

  void beginTurn() { here().loops.push_back({here().handlers, {jump(Op::JumpUnless)}}); }

  void leaveTurn(std::vector<std::size_t> Loop::*exits) {
    popHandlersDownTo(here().loops.back().handlers);
    (here().loops.back().*exits).push_back(jump(Op::Jump));
  }

  void endLoop(std::size_t top) {
    for (const std::size_t exit : here().loops.back().continues) land(exit);
    add(Op::Jump, top);
    for (const std::size_t exit : here().loops.back().breaks) land(exit);
    here().loops.pop_back();
  }

  void attempt(const Node& node) {
    const std::size_t toHandler = jump(Op::PushHandler);
    ++here().handlers;
    scope(node.parts[0]);
    popHandlersDownTo(here().handlers - 1);
    --here().handlers;
    const std::size_t toEnd = jump(Op::Jump);
    land(toHandler);
    scope(node.parts[1], node.variable);
    land(toEnd);
  }

  void popHandlersDownTo(std::size_t kept) {
    if (here().handlers > kept) add(Op::PopHandler, here().handlers - kept);
  }

  // Code

  Open& here() { return open_.back(); }

  std::int32_t newSlot() {
    here().routine.slots = std::max(here().routine.slots, ++here().slotsInUse);
    return static_cast<std::int32_t>(here().slotsInUse - 1);
  }

  template <class Number = std::int32_t>
  void add(Op op, Number n = 0) {
    here().routine.code.push_back({op, static_cast<std::int32_t>(n)});
  }

  /// A jump whose target `land` sets.
  std::size_t jump(Op op) {
    add(op);
    return here().routine.code.size() - 1;
  }

  void land(std::size_t from) {
    std::vector<Instruction>& code = here().routine.code;
    code[from].n = static_cast<std::int32_t>(code.size());
  }

  const std::vector<Usage>& usages_;
  std::vector<Home> homes_;
  std::vector<Open> open_;
};

}  // namespace

std::vector<Routine> compile(const Program& program) { return FlatCompiler(program).routines; }

}  // namespace closurecheck::programs::detail
