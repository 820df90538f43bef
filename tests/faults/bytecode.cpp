// Bytecode for functions of many parameters, by value, with partial applications and tail calls.
// A frame holds the variables in scope, outermost first, and then the result of each instruction.

#include <deque>
#include <map>

#include "source.h"

namespace closurecheck::faults {
namespace bytecode {

enum Fault {
  None,
  SelfCallOverwritesInTurn,
  PartialsShareStorage,
  PartialDropsSurplus,
  SelfCallKeepsCaptures,
  TailCallDropsSurplus,
  SurplusAfterPending,
  HeldArgumentsLast,
  PartialExtendedInPlace,
  ArityOfFourBits,
};

struct Function;
struct Instruction {
  enum class Code { Close, Call, TailCall, Return } code;
  const Function* function = nullptr;
  std::size_t subject = 0;
  std::vector<std::size_t> operands = {};
};
struct Function {
  Term body;
  std::size_t outer;
  std::size_t arity;
  std::vector<Instruction> code = {};
};

struct Value;
using Values = std::vector<const Value*>;
struct Value {
  const Function* function;
  Values captured;
  /// The arguments of a partial application.
  Values* held;
};
struct Frame {
  const Value* self;
  Values slots;
  /// What the result is to be applied to.
  Values surplus;
  std::size_t next = 0;
};

class Bytecode {
 public:
  explicit Bytecode(Plant& has) : has_(has) {}

  Term run(const Term& term) {
    const Value program{compileBody(term, 0, 0), {}, keep({})};
    frames_.push_back({&program, {}, {}});
    while (result_ == nullptr) step();
    return readBack(result_);
  }

 private:
  using Code = Instruction::Code;

  Values* keep(Values values) { return &lists_.emplace_back(std::move(values)); }
  static Values joined(Values first, const Values& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
  }

  const Function* compileBody(const Term& body, std::size_t outer, std::size_t arity) {
    Function& function = functions_.emplace_back(Function{body, outer, arity});
    const std::size_t result = compile(body, function);
    if (body.isApplication()) function.code.back().code = Code::TailCall;
    function.code.push_back({Code::Return, nullptr, result});
    return &function;
  }

  /// Gives the slot of the result.
  std::size_t compile(Term term, Function& into) {
    const Plant::Level level(has_);
    const std::size_t scope = into.outer + into.arity;
    if (term.isIndex()) return scope - 1 - term.index();
    Instruction made{Code::Call};
    if (term.isAbstraction()) {
      std::size_t arity = 0;
      for (; term.isAbstraction(); term = term.body()) ++arity;
      made = {Code::Close, compileBody(term, scope, arity)};
    } else {
      for (; term.isApplication(); term = term.function())
        made.operands.push_back(compile(term.argument(), into));
      std::reverse(made.operands.begin(), made.operands.end());
      made.subject = compile(term, into);
    }
    into.code.push_back(made);
    return scope + into.code.size() - 1;
  }

  void step() {
    has_.tick();
    Frame& frame = frames_.back();
    const Instruction& instruction = frame.self->function->code.at(frame.next++);
    if (instruction.code == Code::Close) {
      Values scope = frame.slots;
      scope.resize(instruction.function->outer);
      has_.tick(scope.size());
      frame.slots.push_back(&values_.emplace_back(Value{instruction.function, scope, keep({})}));
      return;
    }
    const Value* subject = frame.slots.at(instruction.subject);
    Values arguments;
    for (const std::size_t slot : instruction.operands) arguments.push_back(frame.slots.at(slot));
    if (instruction.code == Code::Call) return apply(subject, arguments, {});
    const bool isSelfCall = subject->function == frame.self->function && subject->held->empty() &&
                            arguments.size() == subject->function->arity;
    if (isSelfCall) return loop(frame, instruction, arguments);
    if (has_(TailCallDropsSurplus) && !arguments.empty()) frame.surplus.clear();
    const Values pending = frame.surplus;
    frames_.pop_back();
    apply(subject, arguments, pending);
  }

  /// A tail call of the running function keeps its frame.
  void loop(Frame& frame, const Instruction& call, Values arguments) {
    const Value* callee = frame.slots.at(call.subject);
    if (has_(SelfCallOverwritesInTurn)) {
      for (std::size_t i = 0; i < arguments.size(); ++i)
        arguments[i] = frame.slots[callee->function->outer + i] = frame.slots[call.operands[i]];
    }
    if (has_(SelfCallKeepsCaptures)) callee = frame.self;
    frame.self = callee;
    frame.slots = joined(callee->captured, arguments);
    frame.next = 0;
  }

  /// The result is to be applied to `pending`.
  void apply(const Value* callee, const Values& given, const Values& pending) {
    if (given.empty()) return pending.empty() ? deliver(callee) : apply(callee, pending, {});
    std::size_t arity = callee->function->arity;
    if (has_(ArityOfFourBits) && arity > 16) arity %= 16;
    Values arguments = joined(*callee->held, given);
    has_.tick(arguments.size() + callee->captured.size());
    if (arguments.size() < arity) return apply(partial(callee, arguments), {}, pending);
    if (has_(HeldArgumentsLast)) arguments = joined(given, *callee->held);
    Values surplus(arguments.begin() + static_cast<std::ptrdiff_t>(arity), arguments.end());
    if (has_(PartialDropsSurplus) && !callee->held->empty()) surplus.clear();
    arguments.resize(arity);
    surplus = has_(SurplusAfterPending) ? joined(pending, surplus) : joined(surplus, pending);
    frames_.push_back({callee, joined(callee->captured, arguments), surplus});
  }

  const Value* partial(const Value* callee, const Values& arguments) {
    Values* held = keep({});
    if (has_(PartialsShareStorage)) held = &storage_[callee];
    if (has_(PartialExtendedInPlace) && !callee->held->empty()) held = callee->held;
    *held = arguments;
    return &values_.emplace_back(Value{callee->function, callee->captured, held});
  }

  void deliver(const Value* value) {
    if (frames_.empty()) result_ = value;
    if (!frames_.empty()) frames_.back().slots.push_back(value);
  }

  Term readBack(const Value* value) {
    const Values scope = joined(value->captured, *value->held);
    Term term = value->function->body;
    for (std::size_t i = value->held->size(); i < value->function->arity; ++i)
      term = Term::lam(term);
    has_.tick(scope.size());
    return filledIn(
        term, [&](Index index) { return readBack(scope.at(scope.size() - 1 - index)); }, has_);
  }

  Plant& has_;
  std::deque<Function> functions_;
  std::deque<Value> values_;
  std::deque<Values> lists_;
  std::vector<Frame> frames_;
  std::map<const Value*, Values> storage_;
  const Value* result_ = nullptr;
};

}  // namespace bytecode

MachineFamily bytecodeFamily() {
  using namespace bytecode;
  return {
      "bytecode",
      Strategy::CallByValue,
      {"none", "self-call-overwrites-in-turn", "partials-share-storage", "partial-drops-surplus",
       "self-call-keeps-captures", "tail-call-drops-surplus", "surplus-after-pending",
       "held-arguments-last", "partial-extended-in-place", "arity-of-four-bits"},
      [](const Closure& closure, Plant& has) { return Bytecode(has).run(asCall(closure)); }};
}

}  // namespace closurecheck::faults
