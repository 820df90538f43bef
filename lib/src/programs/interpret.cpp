// Each case of `control` and `operate` is one rule of docs/language.md. They share the first rule:
// operands are evaluated from left to right, and whatever ends one of them early ends the whole.

#include <deque>
#include <utility>

#include "observer.h"

namespace closurecheck {
namespace programs::detail {
namespace {

class Interpreter {
 public:
  Interpreter(Execution& run, std::uint64_t fuel, std::size_t deepest)
      : run_(run), fuel_(fuel), room_(static_cast<std::int64_t>(deepest)) {}

  void runProgram(const Node& body) {
    Binding* environment = &outermost_;
    const Completion done = run(body, environment, false);
    if (done.ending == Ending::Throw)
      stop("nothing catches the exception " + std::to_string(numberIn(done.value)));
  }

 private:
  /// A number, or the place of a function, a pair or a list among the others of its kind. It is
  /// one word, so that a completion is returned in registers, which halves the time of a long run.
  struct Value {
    enum Kind : std::uint32_t { OfNumber, OfFunction, OfPair, OfList };
    Kind kind = OfNumber;
    std::int32_t content = 0;
  };

  /// A variable, and through `outer` an environment. Identities fall along the chain, so a search
  /// can take the `shortcut`s, which Myers's rule makes logarithmically few.
  struct Binding {
    std::int64_t identity;
    Value value;
    Binding* outer;
    Binding* shortcut;
    std::uint64_t count;
    Observer::VariableNotes notes = {};
  };
  struct Function {
    const Node* code;
    Binding* environment;
    Observer::ClosureNotes notes;
  };
  struct Pair {
    Value first;
    Value second;
  };
  struct List {
    std::vector<Value> items;
  };
  struct Completion {
    Value value = {};
    Ending ending = Ending::Normal;

    bool isAbrupt() const { return ending != Ending::Normal; }
  };

  /// `isTail` says that nothing is left to do in the function after this expression, or after a
  /// `return` in this statement.
  Completion run(const Node& node, Binding*& environment, bool isTail) {
    if (++run_.steps > fuel_ || room_ <= 0) return stopAtLimit();
    --room_;
    const std::size_t start = operands_.size();
    Completion done;
    for (const Node& operand : operandsOf(node)) {
      done = run(operand, environment, false);
      if (done.isAbrupt()) break;
      operands_.push_back(done.value);
    }
    if (!done.isAbrupt()) done = control(node, start, environment, isTail);
    operands_.erase(operands_.begin() + start, operands_.end());
    ++room_;
    return done;
  }

  /// The rules that run other parts, and the two commonest.
  Completion control(const Node& node, std::size_t start, Binding*& environment, bool isTail) {
    const Value* operand = operands_.data() + start;
    const std::vector<Node>& parts = node.parts;
    switch (node.form) {
      case Form::Number: return {valueOf(node.number)};
      case Form::Variable: return {read(environment, node.variable)};
      case Form::Choose: return run(parts[holds(operand[0]) ? 1 : 2], environment, isTail);
      case Form::Call: return call(node, start, isTail);
      case Form::If: return runScope(parts[holds(operand[0]) ? 1 : 2], environment, isTail);
      case Form::Block: return runScope(parts[0], environment, isTail);
      case Form::For:
        return loop(node, numberIn(operand[0]), numberIn(operand[1]), environment, isTail);
      case Form::While: return loop(node, 0, INT64_MAX, environment, isTail);
      case Form::Return: return leaveWith(parts[0], environment, isTail);
      case Form::Try: return attempt(node, environment, isTail);
      case Form::Body: return runAll(parts, environment, isTail);
      default: return operate(node, start, environment);
    }
  }

  /// The others. This and the rules below are kept out of line, to keep `run` light on the stack.
  [[gnu::noinline]] Completion operate(const Node& node, std::size_t start, Binding*& environment) {
    const Value* operand = operands_.data() + start;
    switch (node.form) {
      case Form::Add: return within30Bits(numberIn(operand[0]) + numberIn(operand[1]));
      case Form::Subtract: return within30Bits(numberIn(operand[0]) - numberIn(operand[1]));
      case Form::Less: return truth(numberIn(operand[0]) < numberIn(operand[1]));
      case Form::LessOrEqual: return truth(numberIn(operand[0]) <= numberIn(operand[1]));
      case Form::Equal: return truth(numberIn(operand[0]) == numberIn(operand[1]));
      case Form::Function: return {close(node, environment, nullptr)};
      case Form::Pair: return {stored(Value::OfPair, pairs_, {operand[0], operand[1]})};
      case Form::First: return {fromPair(pairIn(operand[0]).first)};
      case Form::Second: return {fromPair(pairIn(operand[0]).second)};
      case Form::List: return {listFrom(start)};
      case Form::Length: return {valueOf(std::ssize(listIn(operand[0]).items))};
      case Form::Item: return itemOf(listIn(operand[0]), numberIn(operand[1]));
      case Form::Spread: return {operand[0]};
      case Form::Break: return {{}, Ending::Break};
      case Form::Continue: return {{}, Ending::Continue};
      case Form::Throw: return {valueOf(numberIn(operand[0])), Ending::Throw};
      case Form::Let: bind(environment, node.variable, operand[0]); break;
      case Form::Emit: run_.output.push_back(numberIn(operand[0])); break;
      case Form::Set: write(environment, node.variable, operand[0]); break;
      case Form::Rec: bindTogether(node.parts, environment); break;
      case Form::Unpack:
        bind(environment, node.parts[1].variable, fromPair(pairIn(operand[0]).first));
        bind(environment, node.parts[2].variable, fromPair(pairIn(operand[0]).second));
        break;
      case Form::SetFirst: pairIn(operand[0]).first = operand[1]; break;
      case Form::SetSecond: pairIn(operand[0]).second = operand[1]; break;
      default: break;
    }
    return {};
  }

  [[gnu::noinline]] Completion runAll(const std::vector<Node>& statements, Binding*& environment,
                                      bool isTail) {
    for (const Node& statement : statements) {
      if (const Completion done = run(statement, environment, isTail); done.isAbrupt()) return done;
    }
    return {};
  }

  [[gnu::noinline]] Completion leaveWith(const Node& value, Binding* environment, bool isTail) {
    const Completion done = run(value, environment, isTail);
    return done.isAbrupt() ? done : Completion{done.value, Ending::Return};
  }

  [[gnu::noinline]] Completion attempt(const Node& node, Binding* environment, bool isTail) {
    const Completion done = runScope(node.parts[0], environment, false);
    if (done.ending != Ending::Throw) return done;
    return runScope(node.parts[1], environment, isTail, &node, done.value);
  }

  /// The variable of a `for` or a handler is bound to `value` first.
  [[gnu::noinline]] Completion runScope(const Node& body, Binding* outer, bool isTail,
                                        const Node* owner = nullptr, Value value = valueOf(0)) {
    Binding* inner = outer;
    if (owner != nullptr && bindsVariable(*owner)) bind(inner, owner->variable, value);
    const Completion done = run(body, inner, isTail);
    const bool isTurn = owner != nullptr && owner->form != Form::Try;
    endScope(inner, outer, isTurn ? Event::AfterTurn : Event::AfterBlock, done.ending);
    return done;
  }

  [[gnu::noinline]] Completion loop(const Node& node, std::int64_t from, std::int64_t to,
                                    Binding* environment, bool isTail) {
    for (std::int64_t count = from; count < to; ++count) {
      if (node.form == Form::While) {
        const Completion test = run(node.parts[0], environment, false);
        if (test.isAbrupt()) return test;
        if (!holds(test.value)) break;
      }
      observer_.note(Event::LongLoop, count - from + 1 >= turnsOfLongLoop);
      const Completion done =
          runScope(node.parts.back(), environment, isTail, &node, valueOf(count));
      if (done.ending == Ending::Break) break;
      if (done.isAbrupt() && done.ending != Ending::Continue) return done;
    }
    return {};
  }

  void bindTogether(const std::vector<Node>& lets, Binding*& environment) {
    for (const Node& let : lets) bind(environment, let.variable, {});
    for (const Node& let : lets)
      find(environment, let.variable).value = close(let.parts[0], environment, environment);
  }

  /// A call in tail position is left to the call that it ends.
  [[gnu::noinline]] Completion call(const Node& node, std::size_t start, bool isTail) {
    if (node.parts.back().form == Form::Spread) spreadLastOperand();
    if (isTail) return postpone(start);
    const Observer::Call caller = observer_.call();
    --room_;
    Completion done = apply(start, false);
    while (done.ending == Ending::TailCall) {
      takeUp(start);
      done = apply(start, true);
    }
    ++room_;
    observer_.backIn(caller, done.ending);
    return done.ending == Ending::Return ? Completion{done.value} : done;
  }

  [[gnu::noinline]] Completion postpone(std::size_t start) {
    tailCall_.assign(operands_.begin() + start, operands_.end());
    return {{}, Ending::TailCall};
  }

  [[gnu::noinline]] void takeUp(std::size_t start) {
    operands_.resize(start);
    operands_.insert(operands_.end(), tailCall_.begin(), tailCall_.end());
  }

  /// The operands from `start` on are the function and its arguments.
  Completion apply(std::size_t start, bool isTailCall) {
    const Function& function = functionIn(operands_[start]);
    observer_.entered(function.notes, operands_.size() - start - 1, isTailCall);
    Binding* environment = function.environment;
    Completion done = bindParameters(parametersOf(*function.code), start + 1, environment);
    if (!done.isAbrupt()) done = run(bodyOf(*function.code), environment, true);
    if (!done.isAbrupt()) done = run(function.code->parts.back(), environment, true);
    endScope(environment, function.environment, Event::AfterFunction, done.ending);
    return done;
  }

  [[gnu::noinline]] Completion bindParameters(std::span<const Node> parameters, std::size_t next,
                                              Binding*& environment) {
    for (const Node& parameter : parameters) {
      Completion argument;
      if (parameter.form == Form::Rest) {
        observer_.note(Event::RestArguments, next < operands_.size());
        argument = {listFrom(std::exchange(next, operands_.size()))};
      } else if (next < operands_.size()) {
        argument = {operands_[next++]};
      } else if (parameter.parts.empty()) {
        return stop("a function is called with too few arguments");
      } else {
        observer_.note(Event::Default);
        argument = run(parameter.parts[0], environment, false);
        if (argument.isAbrupt()) return argument;
      }
      bind(environment, parameter.variable, argument.value);
    }
    return next == operands_.size() ? Completion()
                                    : stop("a function is called with too many arguments");
  }

  // Values

  static std::int32_t contentOf(Value value, Value::Kind kind) {
    if (value.kind != kind) throwMistyped();
    return value.content;
  }
  static std::int64_t numberIn(Value value) { return contentOf(value, Value::OfNumber); }
  const Function& functionIn(Value value) const {
    return functions_[contentOf(value, Value::OfFunction)];
  }
  Pair& pairIn(Value value) { return pairs_[contentOf(value, Value::OfPair)]; }
  const List& listIn(Value value) const { return lists_[contentOf(value, Value::OfList)]; }

  static Value valueOf(std::int64_t number) {
    return {Value::OfNumber, static_cast<std::int32_t>(number)};
  }
  template <class Object>
  static Value stored(Value::Kind kind, std::deque<Object>& objects, Object made) {
    objects.push_back(std::move(made));
    return {kind, static_cast<std::int32_t>(objects.size() - 1)};
  }

  static Completion truth(bool isSo) { return {valueOf(isSo ? 1 : 0)}; }
  static bool holds(Value test) { return numberIn(test) != 0; }

  Completion within30Bits(std::int64_t result) {
    if (result >= -numberBound && result < numberBound) return {valueOf(result)};
    return stop("a number does not fit in 30 bits");
  }

  Value close(const Node& code, Binding* environment, const void* group) {
    return stored(Value::OfFunction, functions_, {&code, environment, observer_.made(group)});
  }

  Value fromPair(Value half) {
    observer_.note(Event::ClosureFromPair, half.kind == Value::OfFunction);
    return half;
  }

  Value listFrom(std::size_t start) {
    return stored(Value::OfList, lists_, {{operands_.begin() + start, operands_.end()}});
  }

  Completion itemOf(const List& list, std::int64_t position) {
    if (position >= 0 && position < std::ssize(list.items)) return {list.items[position]};
    return stop("a list is asked for an item that it lacks");
  }

  [[gnu::noinline]] void spreadLastOperand() {
    const std::vector<Value>& items = listIn(operands_.back()).items;
    operands_.pop_back();
    operands_.insert(operands_.end(), items.begin(), items.end());
    run_.steps += items.size();
    observer_.note(Event::Spread);
  }

  // Variables

  void bind(Binding*& environment, Identity identity, Value value) {
    Binding* const outer = environment;
    Binding* const far = outer->shortcut;
    const bool isEven = outer->count - far->count == far->count - far->shortcut->count;
    environment =
        &bindings_.emplace_back(Binding{identity, value, outer, isEven ? far->shortcut : outer,
                                        outer->count + 1, observer_.bound()});
    // Memory is then bounded by fuel, whatever binds.
    ++run_.steps;
  }

  static Binding& find(Binding* binding, Identity identity) {
    while (binding->identity != identity)
      binding = binding->shortcut->identity >= identity ? binding->shortcut : binding->outer;
    return *binding;
  }

  Value read(Binding* environment, Identity identity) {
    const Binding& binding = find(environment, identity);
    observer_.read(binding.notes);
    return binding.value;
  }

  void write(Binding* environment, Identity identity, Value value) {
    Binding& binding = find(environment, identity);
    observer_.written(binding.notes);
    binding.value = value;
  }

  static void endScope(Binding* inner, const Binding* outer, Event usual, Ending ending) {
    for (; inner != outer; inner = inner->outer) Observer::outOfScope(inner->notes, usual, ending);
  }

  // Stopping

  Completion stop(std::string_view problem) {
    run_.problem = problem;
    return {{}, Ending::Stop};
  }

  [[gnu::noinline]] Completion stopAtLimit() {
    run_.limit = room_ <= 0 ? Limit::Fixed : Limit::Fuel;
    return stop(
        room_ > 0
            ? outOfFuel(fuel_)
            : "the interpreter can be inside only " + std::to_string(deepestInterpretation) +
                  " constructs and calls at once; the machines cesk and flat have no such bound");
  }

  Execution& run_;
  Observer observer_{run_};
  std::uint64_t fuel_;
  std::int64_t room_;
  std::vector<Value> operands_;
  std::vector<Value> tailCall_;
  Binding outermost_{-1, {}, nullptr, &outermost_, 0};
  // Closures and their variables form cycles, so all live as long as the run.
  std::deque<Binding> bindings_;
  std::deque<Function> functions_;
  std::deque<Pair> pairs_;
  std::deque<List> lists_;
};

}  // namespace

void throwMistyped() { throw RunError("a value is not of the type that its place needs"); }

std::string outOfFuel(std::uint64_t fuel) {
  return "out of fuel: the limit is " + std::to_string(fuel) + " steps";
}

Execution execute(const Program& program, std::uint64_t fuel, std::size_t deepest) {
  Execution run;
  Interpreter(run, fuel, deepest).runProgram(program.body());
  return run;
}

}  // namespace programs::detail

programs::Output interpret(const Program& program, std::uint64_t fuel) {
  programs::detail::Execution run = programs::detail::execute(program, fuel);
  if (run.limit) throw LimitExceeded(*run.limit, run.problem);
  if (!run.finished()) throw programs::RunError(run.problem);
  return std::move(run.output);
}

}  // namespace closurecheck
