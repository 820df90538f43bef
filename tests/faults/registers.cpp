// A register machine, by value. A redex is a local variable of the enclosing function. A closure
// points at such a variable through an upvalue, which takes the value over when its scope ends.

#include <deque>

#include "source.h"

namespace closurecheck::faults {
namespace registers {

enum Fault {
  None,
  ClosedInWrongOrder,
  OpenAfterLet,
  OpenAfterTailCall,
  CapturesMergedByPlace,
  ClosesOnlyOne,
  RegisterFreedEarly,
  UpvaluesMissStackGrowth,
  ClosedUpvalueReused,
};

struct Function;
struct Instruction {
  enum class Code { Move, GetUpvalue, Closure, Call, TailCall, Close, Return } code;
  std::size_t target;
  std::size_t from = 0;
  const Function* function = nullptr;
};
struct Capture {
  Index index;
  /// A register of the enclosing function, or else one of its upvalues.
  bool isLocal;
  std::size_t place;
};
struct Function {
  Term source;
  Function* outer;
  /// The registers of the variables in scope, innermost last.
  std::vector<std::size_t> locals = {};
  std::vector<Capture> captures = {};
  std::vector<Instruction> code = {};
};

struct Value;
struct Upvalue {
  std::size_t slot;
  const Value* closed = nullptr;
};
struct Value {
  const Function* function;
  std::vector<Upvalue*> upvalues = {};
};

class Registers {
 public:
  explicit Registers(Plant& has) : has_(has) {}

  Term run(const Term& term) {
    Function program{term, nullptr};
    compile(term, program, 0, true);
    const Value start{&program};
    return readBack(execute(&start, 0));
  }

 private:
  using Code = Instruction::Code;

  Capture resolve(Index index, Function& in) {
    const Plant::Level level(has_);
    if (index < in.locals.size()) return {index, true, in.locals.at(in.locals.size() - 1 - index)};
    const Capture wanted = resolve(index - in.locals.size(), *in.outer);
    for (std::size_t i = 0; i < in.captures.size(); ++i) {
      if (in.captures[i].index == wanted.index) return {index, false, i};
      if (has_(CapturesMergedByPlace) && in.captures[i].place == wanted.place) {
        in.captures.push_back(wanted);
        return {index, false, i};
      }
    }
    in.captures.push_back(wanted);
    return {index, false, in.captures.size() - 1};
  }

  /// Leaves the result in `target`, and may use the registers above it.
  void compile(const Term& term, Function& in, std::size_t target, bool isTail) {
    const Plant::Level level(has_);
    if (term.isIndex()) {
      const Capture found = resolve(term.index(), in);
      in.code.push_back({found.isLocal ? Code::Move : Code::GetUpvalue, target, found.place});
    } else if (term.isAbstraction()) {
      Function& inner = functions_.emplace_back(Function{term, &in, {0}});
      compile(term.body(), inner, 1, true);
      in.code.push_back({Code::Closure, target, 0, &inner});
    } else if (term.isRedex()) {
      compileLet(term, in, target, isTail);
    } else {
      compile(term.function(), in, target, false);
      compile(term.argument(), in, target + 1, false);
      in.code.push_back({isTail ? Code::TailCall : Code::Call, target});
    }
    if (isTail) in.code.push_back({Code::Return, target});
  }

  void compileLet(const Term& redex, Function& in, std::size_t target, bool isTail) {
    compile(redex.argument(), in, target, false);
    in.locals.push_back(target);
    std::size_t result = target + 1;
    if (has_(RegisterFreedEarly) && redex.function().body().isRedex() &&
        redex.function().body().argument().isClosed())
      result = target;
    compile(redex.function().body(), in, result, isTail);
    in.locals.pop_back();
    if (!has_(OpenAfterLet)) in.code.push_back({Code::Close, target});
    in.code.push_back({Code::Move, target, result});
  }

  const Value*& at(std::size_t slot) {
    if (slot >= stack_.size()) {
      if (has_(UpvaluesMissStackGrowth) && !stack_.empty()) open_.clear();
      has_.tick(slot);
      stack_.resize(2 * slot + 16);
    }
    return stack_.at(slot);
  }

  const Value* execute(const Value* self, std::size_t base) {
    const Plant::Level level(has_);
    for (std::size_t next = 0;; has_.tick()) {
      const Instruction& instruction = self->function->code.at(next++);
      const std::size_t target = base + instruction.target;
      const Value* result = at(target);
      switch (instruction.code) {
        case Code::Move: result = at(base + instruction.from); break;
        case Code::GetUpvalue: result = valueOf(self->upvalues.at(instruction.from)); break;
        case Code::Closure: result = instantiate(instruction.function, self, base); break;
        case Code::Call: result = execute(result, target + 1); break;
        case Code::Close: close(target); break;
        case Code::Return: close(base); return result;
        case Code::TailCall:
          if (!has_(OpenAfterTailCall)) close(base);
          self = result;
          result = at(target + 1);
          at(base) = result;
          next = 0;
          continue;
      }
      at(target) = result;
    }
  }

  const Value* instantiate(const Function* function, const Value* self, std::size_t base) {
    Value& value = values_.emplace_back(Value{function});
    for (const Capture& capture : function->captures) {
      value.upvalues.push_back(capture.isLocal ? upvalueFor(base + capture.place)
                                               : self->upvalues.at(capture.place));
    }
    return &value;
  }

  /// The open upvalues are kept in the order of their slots.
  Upvalue* upvalueFor(std::size_t slot) {
    if (has_(ClosedUpvalueReused) && !upvalues_.empty() && upvalues_.back().slot == slot)
      return &upvalues_.back();
    auto place = std::find_if(open_.begin(), open_.end(),
                              [&](const Upvalue* upvalue) { return upvalue->slot >= slot; });
    if (place != open_.end() && (*place)->slot == slot) return *place;
    if (has_(ClosedInWrongOrder)) place = open_.end();
    return *open_.insert(place, &upvalues_.emplace_back(Upvalue{slot}));
  }

  void close(std::size_t lowest) {
    while (!open_.empty() && open_.back()->slot >= lowest) {
      has_.tick();
      open_.back()->closed = at(open_.back()->slot);
      open_.pop_back();
      if (has_(ClosesOnlyOne)) break;
    }
  }

  const Value* valueOf(const Upvalue* upvalue) {
    return upvalue->closed != nullptr ? upvalue->closed : at(upvalue->slot);
  }

  Term readBack(const Value* value) {
    const std::vector<Capture>& captures = value->function->captures;
    const auto captured = [&](Index index) {
      const auto found = std::find_if(captures.begin(), captures.end(),
                                      [&](const Capture& one) { return one.index == index; });
      return readBack(valueOf(value->upvalues.at(found - captures.begin())));
    };
    return filledIn(value->function->source, captured, has_);
  }

  Plant& has_;
  std::deque<Function> functions_;
  std::deque<Value> values_;
  std::deque<Upvalue> upvalues_;
  std::vector<Upvalue*> open_;
  std::vector<const Value*> stack_;
};

}  // namespace registers

MachineFamily registersFamily() {
  using namespace registers;
  return {"registers",
          Strategy::CallByValue,
          {"none", "closed-in-wrong-order", "open-after-let", "open-after-tail-call",
           "captures-merged-by-place", "closes-only-one", "register-freed-early",
           "upvalues-miss-stack-growth", "closed-upvalue-reused"},
          [](const Closure& closure, Plant& has) { return Registers(has).run(asCall(closure)); }};
}

}  // namespace closurecheck::faults
