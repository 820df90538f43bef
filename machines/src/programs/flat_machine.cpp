#include "bytecode.h"
#include "runtime.h"

namespace closurecheck::programs::detail {
namespace {

class FlatMachine {
 public:
  FlatMachine(const Program& program, std::uint64_t fuel)
      : routines_(compile(program)), fuel_(fuel) {}

  Output run() {
    stack_.emplace_back(Function{&routines_.back(), 0});
    enter(0);
    while (!calls_.empty()) {
      fuel_.spend();
      step(calls_.back().function.routine->code[calls_.back().next++]);
    }
    return std::move(output_);
  }

 private:
  /// Each of the four is where its values start in `heap_`.
  struct Cell {
    std::size_t place;
  };
  struct Pair {
    std::size_t start;
  };
  struct List {
    std::size_t start;
    std::size_t length;
  };
  struct Function {
    const Routine* routine;
    std::size_t copies;
  };
  using Value = std::variant<std::int64_t, Cell, Pair, List, Function>;

  struct Call {
    Function function;
    /// Where its slots start on the stack, just above the function.
    std::size_t base;
    std::size_t arguments;
    std::size_t next = 0;
  };
  struct Handler {
    std::size_t calls;
    std::size_t stack;
    std::size_t start;
  };

  void step(const Instruction& instruction) {
    const std::int64_t n = instruction.n;
    Call& call = calls_.back();
    switch (instruction.op) {
      case Op::Number: return push(n);
      case Op::Local: return push(stack_[call.base + n]);
      case Op::Captured: return push(heap_[call.function.copies + n]);
      case Op::Store: stack_[call.base + n] = pop(); return;
      case Op::Drop: return stack_.pop_back();
      case Op::MakeCell: return push(Cell{moveToHeap(1)});
      case Op::ReadCell: return push(heap_[pop<Cell>().place]);
      case Op::WriteCell: {
        const Cell cell = pop<Cell>();
        heap_[cell.place] = pop();
        return;
      }
      case Op::Calculate: {
        const auto right = pop<std::int64_t>();
        return push(calculate(static_cast<Form>(n), pop<std::int64_t>(), right));
      }
      case Op::MakeClosure: return push(Function{&routines_[n], moveToHeap(routines_[n].copies)});
      case Op::MakePair: return push(Pair{moveToHeap(2)});
      case Op::ReadHalf: return push(heap_[pop<Pair>().start + n]);
      case Op::WriteHalf: {
        const Value value = pop();
        heap_[pop<Pair>().start + n] = value;
        return;
      }
      case Op::MakeList: return makeList(n);
      case Op::Length: return push(static_cast<std::int64_t>(pop<List>().length));
      case Op::Item: {
        const auto position = pop<std::int64_t>();
        const List list = pop<List>();
        demandItem(position, list.length);
        return push(heap_[list.start + position]);
      }
      case Op::Emit: return output_.push_back(pop<std::int64_t>());
      case Op::Jump: call.next = n; return;
      case Op::JumpUnless: call.next = pop<std::int64_t>() == 0 ? n : call.next; return;
      case Op::IsMissing: return push(static_cast<std::size_t>(n) >= call.arguments ? 1 : 0);
      case Op::Call: return callWith(n);
      case Op::CallSpread: return callWith(n - 1 + spread());
      case Op::Return: return leave();
      case Op::PushHandler:
        return handlers_.push_back({calls_.size(), stack_.size(), static_cast<std::size_t>(n)});
      case Op::PopHandler: return handlers_.resize(handlers_.size() - n);
      case Op::Throw: return raise(pop<std::int64_t>());
    }
  }

  /// A call that only a return follows takes the place of its caller.
  void callWith(std::size_t arguments) {
    const Call& caller = calls_.back();
    const std::vector<Instruction>& code = caller.function.routine->code;
    std::size_t next = caller.next;
    while (code[next].op == Op::Jump) next = code[next].n;
    if (code[next].op == Op::Return) {
      stack_.erase(stack_.begin() + caller.base - 1, stack_.end() - arguments - 1);
      calls_.pop_back();
    }
    enter(arguments);
  }

  void enter(std::size_t arguments) {
    const std::size_t base = stack_.size() - arguments;
    const auto function = valueAs<Function>(stack_[base - 1]);
    const Routine& routine = *function.routine;
    demandArguments(arguments >= routine.required,
                    arguments <= routine.parameters || routine.hasRest);
    // Memory is then bounded by fuel.
    fuel_.spend(routine.slots);
    if (routine.hasRest) {
      stack_.resize(base + std::max(arguments, routine.parameters));
      makeList(stack_.size() - base - routine.parameters);
    }
    stack_.resize(base + routine.slots);
    calls_.push_back({function, base, arguments});
  }

  void leave() {
    const Value result = pop();
    stack_.resize(calls_.back().base - 1);
    calls_.pop_back();
    push(result);
  }

  void raise(std::int64_t exception) {
    if (handlers_.empty()) throwUncaught(exception);
    const auto [calls, stack, start] = handlers_.back();
    handlers_.pop_back();
    calls_.resize(calls);
    stack_.resize(stack);
    calls_.back().next = start;
    push(exception);
  }

  /// Gives the number of items.
  std::size_t spread() {
    const auto [start, length] = pop<List>();
    fuel_.spend(length);
    stack_.insert(stack_.end(), heap_.begin() + start, heap_.begin() + start + length);
    return length;
  }

  void makeList(std::size_t length) { push(List{moveToHeap(length), length}); }

  std::size_t moveToHeap(std::size_t count) {
    heap_.insert(heap_.end(), stack_.end() - count, stack_.end());
    stack_.resize(stack_.size() - count);
    return heap_.size() - count;
  }

  void push(Value value) { stack_.push_back(value); }
  Value pop() {
    const Value top = stack_.back();
    stack_.pop_back();
    return top;
  }
  template <class Kind>
  Kind pop() {
    return valueAs<Kind>(pop());
  }

  std::vector<Routine> routines_;
  std::vector<Value> stack_;
  std::vector<Value> heap_;
  std::vector<Call> calls_;
  std::vector<Handler> handlers_;
  Output output_;
  Fuel fuel_;
};

}  // namespace

Output runFlat(const Program& program, std::uint64_t fuel) {
  return FlatMachine(program, fuel).run();
}

}  // namespace closurecheck::programs::detail
