// The wide part of a draft. It stands in a function of its own, among ordinary statements, so that
// closures are alive while the stack or the heap grows.

#include <utility>

#include "drafter.h"

namespace closurecheck::programs::detail {
namespace {

constexpr int roomBeside = 12;
constexpr Size turnsForWidth = 40;
constexpr Size tailCallsForWidth = 100;
constexpr Size widthForLevel = 8;
/// The interpreter is inside four things for each call.
constexpr Size deepestCalls = deepestInterpretation / 5;

}  // namespace

void Drafter::widePart(WidePart part) {
  constexpr int nodesForWidth = 12;
  const Size width = part.width;
  // It comes on top of the draft's own size.
  const int before = std::exchange(nodes_, -nodesForWidth * (static_cast<int>(width) + roomBeside));
  const bool canAssign = allows(Feature::Assignment);
  Node wrapper = beginUnbroken();
  fill(roomBeside);
  if (part.kind == Wide::Parameters && allows(Feature::Arity)) {
    manyParameters(width);
  } else if (part.kind == Wide::Loop && allows(Feature::Loops)) {
    longLoop(width * (chance(odds::half) ? turnsForWidth : turnsForWidth / widthForLevel));
  } else if (part.kind == Wide::Calls && allows(Feature::Recursion)) {
    deepCalls(std::min(width, deepestCalls), false);
  } else if (part.kind == Wide::TailCalls && allows(Feature::Recursion)) {
    deepCalls(hasTailCalls_ ? width * tailCallsForWidth : width, true);
  } else if (part.kind == Wide::Closures) {
    manyClosures(width);
  } else if (part.kind == Wide::Nesting) {
    declare(thunkType, nestedFunctions({}, width / widthForLevel));
  } else if (const std::vector<Identity> locals = manyLocals(width); part.kind == Wide::Locals) {
    reveal(locals);
    useAll(locals);
  } else {
    const Identity closure = declare(thunkType, capturingAll(locals, between(0, 1)));
    if (canAssign && chance(odds::half)) keep(keeper().identity, use(closure));
    reveal(locals);
  }
  fill(roomBeside);
  wrapper = endFunction(std::move(wrapper), expression(numberType, 2));
  observe(std::move(wrapper), thunkType, 1);
  nodes_ = before;
}

/// A function that no `return` leaves before its wide part has run.
Node Drafter::beginUnbroken() {
  Node function = beginFunction(types_[thunkType]);
  here().result.reset();
  return function;
}

/// They are not among the bindings, since each pick goes through all of those.
std::vector<Identity> Drafter::manyLocals(Size width) {
  std::vector<Identity> locals;
  for (Size i = 0; i < width; ++i) {
    locals.push_back(nextIdentity_++);
    add(make(Form::Let, locals.back(), literal(static_cast<std::int64_t>(i))));
  }
  return locals;
}

void Drafter::useAll(const std::vector<Identity>& variables) {
  for (const Identity one : variables) add(make(Form::Emit, variable(one)));
}

/// Lets ordinary statements have the first and the last of them, and one more.
void Drafter::reveal(const std::vector<Identity>& variables) {
  const auto scope = static_cast<std::uint16_t>(scopes_.size() - 1);
  const Identity other = random_.among(variables);
  for (const Identity one : variables) {
    if (one == variables.front() || one == variables.back() || one == other)
      bindings_.push_back({one, numberType, scope});
  }
  if (allows(Feature::Assignment)) {
    Node counter = beginFunction(types_[thunkType]);
    add(assign(variables.back(), make(Form::Add, use(variables.back()), constant())));
    observe(endFunction(std::move(counter), use(other)), thunkType, 1);
  }
  fill(2 * roomBeside);
}

/// A function that uses them all, through `depth` others.
Node Drafter::capturingAll(const std::vector<Identity>& variables, int depth) {
  Node closure = beginFunction(types_[thunkType]);
  if (depth > 0) {
    Node inner = capturingAll(variables, depth - 1);
    return endFunction(std::move(closure), call(std::move(inner), thunkType, 1));
  }
  useAll(variables);
  if (allows(Feature::Assignment) && chance(odds::half)) {
    for (const Identity one : variables)
      add(make(Form::Set, one, make(Form::Add, variable(one), literal(1))));
  }
  return endFunction(std::move(closure), variable(variables.back()));
}

/// The arguments may be spread, and may end in a rest parameter.
void Drafter::manyParameters(Size width) {
  const bool hasRest = allows(Feature::Rest) && chance(odds::sometimes);
  Node callee = beginUnbroken();
  std::vector<Identity> parameters;
  for (Size i = 0; i < (hasRest ? 1 : width); ++i) {
    parameters.push_back(nextIdentity_++);
    callee.parts.push_back(make(Form::Parameter, parameters.back()));
  }
  if (hasRest) {
    const Identity rest = nextIdentity_++;
    callee.parts.push_back(make(Form::Rest, rest));
    add(make(Form::Emit, make(Form::Length, variable(rest))));
    for (Size i = 0; i + 1 < width; ++i)
      add(make(Form::Emit,
               make(Form::Item, variable(rest), literal(static_cast<std::int64_t>(i)))));
  }
  reveal(parameters);
  useAll(parameters);
  Node made = make(Form::Call, endFunction(std::move(callee), constant()));
  const bool spreads = allows(Feature::Rest) && chance(odds::sometimes);
  if (spreads) made.parts.push_back(make(Form::Spread, make(Form::List)));
  Node& holder = spreads ? made.parts.back().parts[0] : made;
  for (Size i = 0; i < width; ++i) holder.parts.push_back(literal(static_cast<std::int64_t>(i)));
  add(make(Form::Emit, std::move(made)));
}

/// All of them share one variable, and each has one of its own.
void Drafter::manyClosures(Size width) {
  const Identity shared = declare(numberType, constant());
  std::vector<Identity> closures;
  for (const Identity own : manyLocals(width / 2)) {
    Node closure = beginFunction(types_[thunkType]);
    if (allows(Feature::Assignment))
      add(make(Form::Set, shared, make(Form::Add, use(shared), literal(1))));
    closure = endFunction(std::move(closure), make(Form::Add, use(shared), variable(own)));
    closures.push_back(nextIdentity_++);
    add(make(Form::Let, closures.back(), std::move(closure)));
  }
  for (const Identity closure : closures)
    add(make(Form::Emit, call(variable(closure), thunkType, 0)));
}

/// Each turn makes garbage. Ordinary statements run only in an early turn and in a late one, by
/// when a collector has run and a compiler has made its guesses.
void Drafter::longLoop(Size turns) {
  const Identity total = declare(numberType, literal(0));
  bindingOf(total).isCounter = true;
  const auto inTurn = [&](Identity count, Size turn) {
    Node isNow = make(Form::Equal, use(count), literal(static_cast<std::int64_t>(turn)));
    open(allows(Feature::Blocks));
    here().isInLoop = false;
    if (suits(Step::Escape, roomBeside)) escape(2);
    add(make(Form::If, std::move(isNow), body(roomBeside, 0), Node()));
  };
  countedLoop(literal(0), literal(static_cast<std::int64_t>(turns)), [&](Identity count) {
    const Identity own = declare(numberType, make(Form::Add, use(count), constant()));
    Node closure = beginFunction(types_[thunkType]);
    if (allows(Feature::Assignment)) add(assign(own, make(Form::Add, use(own), literal(1))));
    closure = endFunction(std::move(closure), use(own));
    if (allows(Feature::Data))
      closure = make(Form::First, make(Form::Pair, std::move(closure), use(count)));
    const Identity made = declare(thunkType, std::move(closure));
    inTurn(count, 1);
    Node result = call(use(made), thunkType, 0);
    result = make(Form::Subtract, std::move(result), use(total));
    add(allows(Feature::Assignment) ? assign(total, std::move(result))
                                    : make(Form::Do, std::move(result)));
    inTurn(count, turns - 2);
  });
  add(make(Form::Emit, use(total)));
}

/// Each call makes a closure, and calls it after the deeper ones unless it is a tail call.
void Drafter::deepCalls(Size depth, bool isTail) {
  const Identity self = nextIdentity_++;
  const TypeId type = types_.intern(
      {.kind = Kind::Function, .required = 1, .parameters = 1, .parameter = {TypeTable::counter}});
  Node code = beginFunction(types_[type]);
  const Identity count = code.parts[0].variable;
  const Identity own = declare(numberType, use(count));
  Node closure = beginFunction(types_[thunkType]);
  if (allows(Feature::Assignment)) add(assign(own, make(Form::Subtract, use(own), literal(1))));
  const Identity less = declare(
      thunkType, endFunction(std::move(closure), allows(Feature::Assignment)
                                                     ? use(own)
                                                     : make(Form::Subtract, use(own), literal(1))));
  Node deeper = make(Form::Call, variable(self), call(use(less), thunkType, 0));
  if (!isTail) deeper = make(Form::Add, std::move(deeper), call(use(less), thunkType, 0));
  Node base = immediateCall(numberType, roomBeside);
  code.parts.push_back(close());
  code.parts.push_back(make(Form::Choose, make(Form::Less, variable(count), literal(1)),
                            std::move(base), std::move(deeper)));
  add(make(Form::Rec, make(Form::Let, self, std::move(code))));
  add(make(Form::Emit,
           make(Form::Call, variable(self), literal(static_cast<std::int64_t>(depth)))));
}

/// The innermost uses a variable of each.
Node Drafter::nestedFunctions(std::vector<Identity> variables, Size depth) {
  Node level = beginFunction(types_[thunkType]);
  variables.push_back(nextIdentity_++);
  add(make(Form::Let, variables.back(), literal(static_cast<std::int64_t>(depth))));
  Node inner = depth == 0 ? capturingAll(variables, 0) : nestedFunctions(variables, depth - 1);
  return endFunction(std::move(level), call(std::move(inner), thunkType, 0));
}

}  // namespace closurecheck::programs::detail
