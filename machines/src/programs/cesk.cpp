// The CESK machine of Felleisen and Friedman. An environment maps de Bruijn indices to addresses,
// and the store maps those to values, so closures that share an address share a variable.
//
// With a construct as its control, the machine pushes a frame and goes on with the first part. With
// none, it pops a frame and hands it the latest value:
//
//   Operand(node, e, i)      keep the value; evaluate the next operand in e, or apply the node's
//   rule Statement(body, i)       run statement i, in the environment that the one before it left
//   Scope(e)                 go back to e
//   Turn(loop, e, i, end)    start turn i in e, unless the loop is over
//   Test(loop, e)            run the body of a `while` if the value holds
//   Handler(try, e)          nothing, unless a `throw` unwinds to it
//   Default(fun, i)          bind parameter i to the value, and go on with the others
//   Result(fun)              evaluate the function's result
//   Caller                   nothing, unless a `return` unwinds to it

#include <utility>

#include "runtime.h"

namespace closurecheck::programs::detail {
namespace {

class CeskMachine {
 public:
  CeskMachine(const Program& program, std::uint64_t fuel)
      : control_(&program.body()), fuel_(fuel) {}

  Output run() {
    while (control_ != nullptr || !continuation_.empty()) {
      fuel_.spend();
      if (control_ != nullptr) {
        start(*std::exchange(control_, nullptr));
      } else {
        resume(pop());
      }
    }
    return std::move(output_);
  }

 private:
  using Address = std::size_t;
  /// A place in `links_`.
  using Environment = std::size_t;

  struct Link {
    Address address;
    Environment outer;
  };
  struct Function {
    const Node* code;
    Environment environment;
  };
  /// The second half lies after the first.
  struct Pair {
    Address first;
  };
  struct List {
    Address start;
    std::size_t length;
  };
  using Value = std::variant<std::int64_t, Function, Pair, List>;

  enum class Kind { Operand, Statement, Scope, Turn, Test, Handler, Default, Result, Caller };
  struct Frame {
    Kind kind;
    const Node* node;
    Environment environment;
    /// How many operands of other constructs were waiting.
    std::size_t waiting;
    std::int64_t next;
    std::int64_t end;
  };

  void start(const Node& node) {
    if (node.form == Form::Return || !operandsOf(node).empty()) return operand(node, 0);
    apply(node, operands_.size());
  }

  void operand(const Node& node, std::int64_t number) {
    push(Kind::Operand, node, number + 1);
    control_ = &node.parts[number];
  }

  void resume(const Frame& frame) {
    const Node& node = *frame.node;
    if (frame.kind != Kind::Statement && frame.kind != Kind::Result)
      environment_ = frame.environment;
    switch (frame.kind) {
      case Kind::Operand:
        operands_.push_back(value_);
        if (frame.next < std::ssize(operandsOf(node))) return operand(node, frame.next);
        return apply(node, operands_.size() - frame.next);
      case Kind::Statement: return statement(node, frame.next);
      case Kind::Turn: return turn(node, frame.next, frame.end);
      case Kind::Test:
        if (numberOf(value_) == 0) return;
        push(Kind::Turn, node);
        control_ = &node.parts[1];
        return;
      case Kind::Default: bind(value_); return bindMissing(node, frame.next + 1);
      case Kind::Result: control_ = &node.parts.back(); return;
      default: return;
    }
  }

  /// The operands are those from `first` on.
  void apply(const Node& node, std::size_t first) {
    const std::span<const Value> all = std::span(operands_).subspan(first);
    const Value a = all.empty() ? Value() : all[0];
    const Value b = all.size() < 2 ? Value() : all[1];
    const std::vector<Node>& parts = node.parts;
    if (node.form == Form::Call) return call(node, first);
    if (node.form == Form::List) value_ = listOf(all);
    operands_.resize(first);
    switch (node.form) {
      case Form::Number: value_ = node.number; break;
      case Form::Variable: value_ = store_[lookUp(node.index)]; break;
      case Form::Add:
      case Form::Subtract:
      case Form::Less:
      case Form::LessOrEqual:
      case Form::Equal: value_ = calculate(node.form, numberOf(a), numberOf(b)); break;
      case Form::Choose: control_ = &parts[numberOf(a) != 0 ? 1 : 2]; break;
      case Form::Function: value_ = Function{&node, environment_}; break;
      case Form::Pair: value_ = Pair{listOf(std::array{a, b}).start}; break;
      case Form::First: value_ = store_[valueAs<Pair>(a).first]; break;
      case Form::Second: value_ = store_[valueAs<Pair>(a).first + 1]; break;
      case Form::Length: value_ = static_cast<std::int64_t>(valueAs<List>(a).length); break;
      case Form::Item:
        demandItem(numberOf(b), valueAs<List>(a).length);
        value_ = store_[valueAs<List>(a).start + numberOf(b)];
        break;
      case Form::Let: bind(a); break;
      case Form::Emit: output_.push_back(numberOf(a)); break;
      case Form::If: enter(Kind::Scope, node, parts[numberOf(a) != 0 ? 1 : 2]); break;
      case Form::Set: store_[lookUp(node.index)] = a; break;
      case Form::Block: enter(Kind::Scope, node, parts[0]); break;
      case Form::For: turn(node, numberOf(a), numberOf(b)); break;
      case Form::While: turn(node, 0, 0); break;
      case Form::Break: unwindTo(Kind::Turn); break;
      case Form::Continue: resume(unwindTo(Kind::Turn)); break;
      case Form::Rec: bindTogether(parts); break;
      case Form::Return: unwindTo(Kind::Caller); break;
      case Form::Throw: raise(numberOf(a)); break;
      case Form::Try: enter(Kind::Handler, node, parts[0]); break;
      case Form::Unpack:
        bind(store_[valueAs<Pair>(a).first]);
        bind(store_[valueAs<Pair>(a).first + 1]);
        break;
      case Form::SetFirst: store_[valueAs<Pair>(a).first] = b; break;
      case Form::SetSecond: store_[valueAs<Pair>(a).first + 1] = b; break;
      case Form::Body: statement(node, 0); break;
      default: break;
    }
  }

  void statement(const Node& body, std::int64_t number) {
    if (number == std::ssize(body.parts)) return;
    push(Kind::Statement, body, number + 1);
    control_ = &body.parts[number];
  }

  void enter(Kind kind, const Node& node, const Node& body) {
    push(kind, node);
    control_ = &body;
  }

  void turn(const Node& loop, std::int64_t count, std::int64_t end) {
    if (loop.form == Form::While) return enter(Kind::Test, loop, loop.parts[0]);
    if (count >= end) return;
    push(Kind::Turn, loop, count + 1, end);
    bind(count);
    control_ = &loop.parts[2];
  }

  void bindTogether(const std::vector<Node>& lets) {
    Address next = store_.size();
    for (std::size_t i = 0; i < lets.size(); ++i) bind({});
    for (const Node& let : lets) store_[next++] = Function{let.parts.data(), environment_};
  }

  void call(const Node& node, std::size_t first) {
    if (node.parts.back().form == Form::Spread) {
      const auto [start, length] = valueAs<List>(operands_.back());
      fuel_.spend(length);
      operands_.pop_back();
      operands_.insert(operands_.end(), store_.begin() + start, store_.begin() + start + length);
    }
    const auto [code, environment] = valueAs<Function>(operands_[first]);
    std::span<const Value> arguments = std::span(operands_).subspan(first + 1);
    environment_ = environment;
    std::int64_t given = 0;
    for (const Node& parameter : parametersOf(*code)) {
      if (arguments.empty()) break;
      const bool isRest = parameter.form == Form::Rest;
      bind(isRest ? listOf(arguments) : arguments[0]);
      arguments = arguments.subspan(isRest ? arguments.size() : 1);
      ++given;
    }
    demandArguments(true, arguments.empty());
    operands_.resize(first);
    // A call that is its caller's result needs no frame of its own.
    if (continuation_.back().kind != Kind::Caller) push(Kind::Caller, node);
    bindMissing(*code, given);
  }

  void bindMissing(const Node& function, std::int64_t number) {
    if (number < std::ssize(parametersOf(function))) {
      const Node& parameter = function.parts[number];
      if (parameter.form == Form::Parameter) {
        demandArguments(!parameter.parts.empty(), true);
        push(Kind::Default, function, number);
        control_ = parameter.parts.data();
        return;
      }
      bind(listOf({}));
    }
    enter(Kind::Result, function, bodyOf(function));
  }

  void raise(std::int64_t exception) {
    while (!continuation_.empty() && continuation_.back().kind != Kind::Handler) pop();
    if (continuation_.empty()) throwUncaught(exception);
    const Node& attempt = *unwindTo(Kind::Handler).node;
    enter(Kind::Scope, attempt, attempt.parts[1]);
    bind(exception);
  }

  Frame unwindTo(Kind kind) {
    Frame frame = pop();
    while (frame.kind != kind) frame = pop();
    environment_ = frame.environment;
    operands_.resize(frame.waiting);
    return frame;
  }

  void push(Kind kind, const Node& node, std::int64_t next = 0, std::int64_t end = 0) {
    continuation_.push_back({kind, &node, environment_, operands_.size(), next, end});
  }

  Frame pop() {
    const Frame top = continuation_.back();
    continuation_.pop_back();
    return top;
  }

  void bind(Value value) {
    links_.push_back({store_.size(), environment_});
    store_.push_back(value);
    environment_ = links_.size() - 1;
  }

  Address lookUp(std::uint32_t index) {
    constexpr std::uint32_t linksInStep = 64;
    fuel_.spend(index / linksInStep);
    Environment link = environment_;
    for (; index > 0; --index) link = links_[link].outer;
    return links_[link].address;
  }

  List listOf(std::span<const Value> items) {
    store_.insert(store_.end(), items.begin(), items.end());
    return {store_.size() - items.size(), items.size()};
  }

  static std::int64_t numberOf(const Value& value) { return valueAs<std::int64_t>(value); }

  const Node* control_;
  Value value_;
  Environment environment_ = 0;
  std::vector<Link> links_;
  std::vector<Value> store_;
  std::vector<Frame> continuation_;
  /// The values that the `Operand` frames have gathered.
  std::vector<Value> operands_;
  Output output_;
  Fuel fuel_;
};

}  // namespace

Output runCesk(const Program& program, std::uint64_t fuel) {
  return CeskMachine(program, fuel).run();
}

}  // namespace closurecheck::programs::detail
