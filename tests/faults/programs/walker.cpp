#include "walker.h"

#include <algorithm>
#include <utility>

namespace closurecheck::program_faults {
namespace {

constexpr int deepestCall = 400;

template <class Value>
std::int64_t integer(const Value& value) {
  return std::get<0>(value);
}

template <class Value>
auto& itemsOf(const Value& value) {
  return std::get<1>(value)->items;
}

}  // namespace

void Walker::tick() {
  if (++steps_ > fuel_) throw std::runtime_error("the machine does not stop");
}

Output Walker::run() {
  scope(program_.body(), program_.body(), false);
  if (isLeaving()) throw std::runtime_error("uncaught exception");
  return output_;
}

std::vector<Walker::Value> Walker::operandsOf(const Node& node) {
  std::vector<Value> values;
  for (const Node& operand : programs::detail::operandsOf(node)) {
    if (!isLeaving()) values.push_back(evaluate(operand));
  }
  // A local is its own register, so nothing copies it before the other operand runs.
  const bool isArithmetic = node.form == Form::Add || node.form == Form::Subtract;
  if (isArithmetic && hasCallFault_(CallFault::LeftOperandReadLate) &&
      node.parts[0].form == Form::Variable)
    values[0] = read(node.parts[0].variable);
  return values;
}

Walker::Value Walker::evaluate(const Node& node, bool isTail) {
  tick();
  if (node.form == Form::Call) return call(node, isTail);
  const std::vector<Value> operands = operandsOf(node);
  if (isLeaving()) return {};
  if (node.form != Form::Choose) return operate(node, operands);
  return evaluate(node.parts[integer(operands[0]) != 0 ? 1 : 2], isTail);
}

Walker::Value Walker::operate(const Node& node, const std::vector<Value>& operands) {
  const auto at = [&](std::size_t place) { return integer(operands[place]); };
  switch (node.form) {
    case Form::Number: return node.number;
    case Form::Variable: return read(node.variable);
    case Form::Add: return static_cast<std::int32_t>(at(0) + at(1));
    case Form::Subtract: return static_cast<std::int32_t>(at(0) - at(1));
    case Form::Less: return at(0) < at(1) ? 1 : 0;
    case Form::LessOrEqual: return at(0) <= at(1) ? 1 : 0;
    case Form::Equal: return at(0) == at(1) ? 1 : 0;
    case Form::Function: return close(node);
    case Form::Pair:
    case Form::List: return make({operands});
    case Form::First: return itemsOf(operands[0]).at(0);
    case Form::Second: return itemsOf(operands[0]).at(1);
    case Form::Length: return std::ssize(itemsOf(operands[0]));
    case Form::Item: return itemsOf(operands[0]).at(at(1));
    default: return operands[0];
  }
}

void Walker::declare(const Node& let) {
  const Value value = evaluate(let.parts[0]);
  if (!isLeaving()) bind(let.variable, value, let);
}

void Walker::bindTogether(const Node& rec) {
  for (const Node& let : rec.parts) bind(let.variable, {}, rec);
  for (const Node& let : rec.parts) write(let.variable, close(let.parts[0]));
}

void Walker::perform(const Node& node, bool isTail) {
  if (node.form == Form::Let) return declare(node);
  std::vector<Value> operands = operandsOf(node);
  if (node.form == Form::Return) operands = {evaluate(node.parts[0], isTail)};
  if (isLeaving()) return;
  const std::vector<Node>& parts = node.parts;
  switch (node.form) {
    case Form::Emit: return output_.push_back(integer(operands[0]));
    case Form::If: return scope(node, parts[integer(operands[0]) != 0 ? 1 : 2], isTail);
    case Form::Set: return write(node.variable, operands[0]);
    case Form::Block: return scope(node, parts[0], isTail);
    case Form::For: return countedLoop(node, integer(operands[0]), integer(operands[1]), isTail);
    case Form::While:
      while (integer(evaluate(parts[0])) != 0 && (scope(node, parts[1], isTail), goesOn()))
        continue;
      return endLoop(node);
    case Form::Break: exit_ = Exit::Break; return;
    case Form::Continue: exit_ = Exit::Continue; return;
    case Form::Rec: return bindTogether(node);
    case Form::Return:
    case Form::Throw:
      exit_ = node.form == Form::Return ? Exit::Return : Exit::Throw;
      carried_ = operands;
      return;
    case Form::Try: return attempt(node, isTail);
    case Form::Unpack:
      bind(parts[1].variable, itemsOf(operands[0]).at(0), node);
      return bind(parts[2].variable, itemsOf(operands[0]).at(1), node);
    case Form::SetFirst: itemsOf(operands[0]).at(0) = operands[1]; return;
    case Form::SetSecond: itemsOf(operands[0]).at(1) = operands[1]; return;
    default: return;
  }
}

void Walker::scope(const Node& owner, const Node& body, bool isTail, std::optional<Value> bound) {
  enter(owner, nullptr);
  if (bound) bind(owner.variable, *bound, owner);
  for (const Node& statement : body.parts) {
    if (!isLeaving()) perform(statement, isTail);
  }
  if (owner.form == Form::For && hasCallFault_(CallFault::CounterIsVariable) && !isLeaving())
    carried_ = {read(owner.variable)};
  leave(owner, exit_);
}

bool Walker::goesOn() {
  const bool isOver = isLeaving() && exit_ != Exit::Continue;
  if (exit_ == Exit::Break || exit_ == Exit::Continue) exit_ = Exit::Normal;
  return !isOver;
}

void Walker::countedLoop(const Node& loop, std::int64_t from, std::int64_t to, bool isTail) {
  for (std::int64_t count = from; count < to; ++count) {
    tick();
    scope(loop, loop.parts[2], isTail, count);
    if (hasCallFault_(CallFault::CounterIsVariable) && !isLeaving()) count = integer(carried_[0]);
    if (!goesOn()) break;
    if (hasCallFault_(CallFault::BoundReadEachTurn) && loop.parts[1].form == Form::Variable)
      to = integer(read(loop.parts[1].variable));
  }
  endLoop(loop);
}

void Walker::attempt(const Node& node, bool isTail) {
  scope(node, node.parts[0], false);
  if (exit_ == Exit::Continue && hasCallFault_(CallFault::ContinueInTryBreaks)) exit_ = Exit::Break;
  if (exit_ != Exit::Throw) return;
  exit_ = Exit::Normal;
  caught();
  scope(node, node.parts[1], isTail, carried_[0]);
}

Walker::Value Walker::call(const Node& node, bool isTail) {
  std::vector<Value> operands{evaluate(node.parts[0])};
  for (std::size_t i = 1; i < node.parts.size() && !isLeaving(); ++i) {
    const Value argument = evaluate(node.parts[i]);
    operands.push_back(argument);
    if (!hasCallFault_(CallFault::SharedArgumentBuffer)) continue;
    std::vector<Value>& buffer = buffers_[std::get<Object*>(operands[0])];
    buffer.resize(std::max(buffer.size(), i));
    buffer[i - 1] = argument;
    std::copy_n(buffer.begin(), i, operands.begin() + 1);
  }
  if (isLeaving()) return {};
  if (hasCallFault_(CallFault::CalleeReadLast) && node.parts[0].form == Form::Variable)
    operands[0] = read(node.parts[0].variable);
  if (node.parts.back().form == Form::Spread) {
    const std::vector<Value>& items = itemsOf(operands.back());
    operands.pop_back();
    operands.insert(operands.end(), items.begin(), items.end());
    const Node* code = std::get<Object*>(operands[0])->code;
    if (hasCallFault_(CallFault::SpreadDropsSurplus))
      operands.resize(std::min(operands.size(), parametersOf(*code).size() + 1));
  }
  if (hasCallFault_(CallFault::ArgumentCountIsByte))
    operands.resize(1 + static_cast<std::uint8_t>(operands.size() - 1));
  carried_ = std::move(operands);
  exit_ = Exit::TailCall;
  if (isTail) return {};
  if (++depth_ > deepestCall) throw std::runtime_error("stack overflow");
  Value result;
  while (exit_ == Exit::TailCall) {
    exit_ = Exit::Normal;
    result = apply(std::get<Object*>(carried_[0]), {carried_.begin() + 1, carried_.end()});
  }
  --depth_;
  return result;
}

Walker::Value Walker::defaultOf(const Node& parameter) {
  if (parameter.parts.empty()) throw std::runtime_error("too few arguments");
  const auto known = defaults_.find(&parameter);
  if (known != defaults_.end() && hasCallFault_(CallFault::DefaultOnce)) return known->second;
  const Value value = evaluate(parameter.parts[0]);
  return defaults_[&parameter] = value;
}

Walker::Value Walker::apply(Object* closure, std::vector<Value> arguments) {
  if (closure->code == nullptr) throw std::runtime_error("not a function");
  const Node& function = *closure->code;
  enter(function, closure);
  std::size_t next = 0;
  for (const Node& parameter : parametersOf(function)) {
    const bool isOptional = !parameter.parts.empty();
    Value value;
    if (parameter.form == Form::Rest) {
      if (hasCallFault_(CallFault::RestTakesOptional) && next > 0 &&
          !function.parts[next - 1].parts.empty())
        --next;
      value = make({{arguments.begin() + std::min(next, arguments.size()), arguments.end()}});
      if (hasCallFault_(CallFault::RestReversed))
        std::reverse(itemsOf(value).begin(), itemsOf(value).end());
    } else if (next >= arguments.size() || (hasCallFault_(CallFault::ZeroIsMissing) && isOptional &&
                                            arguments[next] == Value())) {
      value = defaultOf(parameter);
    } else {
      value = arguments[next];
    }
    ++next;
    if (isLeaving()) break;
    bind(parameter.variable, value, parameter);
  }
  for (const Node& statement : bodyOf(function).parts) {
    if (!isLeaving()) perform(statement, true);
  }
  const Value result = isLeaving() ? Value() : evaluate(function.parts.back(), true);
  leave(function, exit_);
  if (exit_ != Exit::Return) return result;
  exit_ = Exit::Normal;
  return carried_[0];
}

}  // namespace closurecheck::program_faults
