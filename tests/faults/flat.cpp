// Closure conversion, by value. A frame is a function's parameter and then what it captured.

#include <deque>
#include <map>

#include "closurecheck/substitution.h"
#include "source.h"

namespace closurecheck::faults {
namespace flat {

enum Fault {
  None,
  OuterSlotMisread,
  CountOfOneByte,
  OneClosureForEachCode,
  OuterRecordReused,
  ParameterInStaticCell,
  CodeSharedByShape,
  FrameNotRestored,
};

struct Function;
struct Expression {
  Term::Kind kind;
  std::size_t slot = 0;
  const Function* function = nullptr;
  /// For a closure, the slots that it copies from the frame.
  std::vector<std::size_t> copied = {};
  const Expression* callee = nullptr;
  const Expression* operand = nullptr;
};
struct Function {
  Term source;
  std::vector<Index> free;
  const Expression* body = nullptr;
};
struct Value {
  const Function* function;
  std::vector<const Value*> captured = {};
};
using Frame = std::vector<const Value*>;

class Flat {
 public:
  explicit Flat(Plant& has) : has_(has) {}

  Term run(const Term& term) {
    Frame frame;
    return readBack(evaluate(compile(term, {}), frame));
  }

 private:
  static std::size_t positionOf(Index index, const std::vector<Index>& free) {
    return std::lower_bound(free.begin(), free.end(), index) - free.begin();
  }
  static std::size_t slotOf(Index index, const std::vector<Index>& free) {
    return index == 0 ? 0 : 1 + positionOf(index - 1, free);
  }

  const Expression* compile(const Term& term, const std::vector<Index>& free) {
    const Plant::Level level(has_);
    Expression& made = expressions_.emplace_back(Expression{term.kind()});
    if (term.isIndex()) {
      made.slot = slotOf(term.index(), free);
    } else if (term.isApplication()) {
      made.callee = compile(term.function(), free);
      made.operand = compile(term.argument(), free);
    } else {
      made.function = compileFunction(term);
      for (const Index index : made.function->free) {
        std::size_t slot = slotOf(index, free);
        if (has_(OuterSlotMisread) && index > 0) slot = made.copied.size();
        made.copied.push_back(slot);
      }
      if (has_(CountOfOneByte)) made.copied.resize(made.copied.size() % 256);
    }
    return &made;
  }

  const Function* compileFunction(const Term& term) {
    Function& function = functions_.emplace_back(Function{term, freeIndices(term)});
    function.body = compile(term.body(), function.free);
    if (has_(CodeSharedByShape) && function.free.size() > 1)
      function.body = bodies_.try_emplace(term.size(), function.body).first->second;
    return &function;
  }

  const Value* evaluate(const Expression* expression, Frame& frame) {
    const Plant::Level level(has_);
    if (expression->kind == Term::Kind::Variable) return frame.at(expression->slot);
    if (expression->kind == Term::Kind::Abstraction) return close(expression, frame);
    const Value* callee = evaluate(expression->callee, frame);
    const Value* argument = evaluate(expression->operand, frame);
    Frame inner = callee->captured;
    inner.insert(inner.begin(), argument);
    if (has_(ParameterInStaticCell))
      return evaluate(callee->function->body, frames_[callee] = inner);
    const Value* result = evaluate(callee->function->body, inner);
    if (has_(FrameNotRestored) && inner.size() == frame.size() && inner.size() > 1)
      frame.back() = inner.back();
    return result;
  }

  const Value* close(const Expression* expression, const Frame& frame) {
    Value& value = values_.emplace_back(Value{expression->function});
    for (const std::size_t slot : expression->copied) value.captured.push_back(frame.at(slot));
    if (has_(OuterRecordReused) && value.captured.size() > 1 &&
        value.captured.size() + 1 == frame.size())
      value.captured.assign(frame.begin() + 1, frame.end());
    if (has_(OneClosureForEachCode)) return closures_.try_emplace(expression, &value).first->second;
    return &value;
  }

  Term readBack(const Value* value) {
    const auto valueOf = [&](Index index) {
      return readBack(value->captured.at(positionOf(index, value->function->free)));
    };
    return filledIn(value->function->source, valueOf, has_);
  }

  Plant& has_;
  std::deque<Expression> expressions_;
  std::deque<Function> functions_;
  std::deque<Value> values_;
  std::map<const Expression*, const Value*> closures_;
  std::map<const Value*, Frame> frames_;
  std::map<Size, const Expression*> bodies_;
};

}  // namespace flat

MachineFamily flatFamily() {
  using namespace flat;
  return {"flat",
          Strategy::CallByValue,
          {"none", "outer-slot-misread", "count-of-one-byte", "one-closure-for-each-code",
           "outer-record-reused", "parameter-in-static-cell", "code-shared-by-shape",
           "frame-not-restored"},
          [](const Closure& closure, Plant& has) { return Flat(has).run(asCall(closure)); }};
}

}  // namespace closurecheck::faults
