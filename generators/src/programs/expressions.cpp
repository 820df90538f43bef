// The expressions of a draft. C++ leaves the order of arguments open, and one seed must give one
// program everywhere, so no call here has two arguments that draw.

#include "drafter.h"

namespace closurecheck::programs::detail {
namespace {

/// The least room in which an expression can be a `choose`, or a function that is called at once.
constexpr int roomOfCompound = 5;

}  // namespace

/// A machine for pure programs need have no more than small natural numbers.
Node Drafter::constant() {
  if (isPure_ || !chance(odds::ofUnusualConstant))
    return literal(between(1, odds::largestConstant));
  if (chance(odds::half)) return literal(-between(1, odds::largestConstant));
  const std::int64_t power = std::int64_t{1} << random_.among(odds::bitsOfFields);
  const std::int64_t near = power + between(-1, 1);
  return literal(chance(odds::sometimes) ? -near : near);
}

Node Drafter::expression(TypeId type, int room) {
  if (isCrowded()) room = 0;
  if (type == TypeTable::counter) return literal(between(1, odds::mostTurns));
  if (room >= roomOfCompound && chance(odds::seldom))
    return chance(odds::half) ? immediateCall(type, room) : choice(type, room);
  if (type == numberType) return numberExpression(room);
  std::optional<Node> found;
  if (chance(room > 2 ? odds::half : odds::mostly)) found = fromVariable(type, room);
  return found ? std::move(*found) : construct(type, room);
}

Node Drafter::choice(TypeId type, int room) {
  Node condition = test(1);
  Node then = expression(type, room / 2);
  return make(Form::Choose, std::move(condition), std::move(then), expression(type, room / 3));
}

/// A call that emits or assigns, perhaps beside a use of what it assigns.
Node Drafter::effect() {
  const bool mayThrow = here().mayThrow;
  Binding* const writer = pick([&](const Binding& one) {
    return one.writes && types_.leadsTo(one.type, numberType, mayThrow);
  });
  const Identity firstOwn = nextIdentity_;
  Node made;
  if (writer != nullptr && chance(odds::nearlyAlways)) {
    const Binding known = *writer;
    made = eliminate(use(*writer), known.type, numberType, 0);
    written_ = known.writes;
  } else {
    written_.reset();
    made = beginFunction(types_[thunkType]);
    if (allows(Feature::Assignment) && chance(odds::sometimes)) {
      assignment(0);
    } else {
      add(make(Form::Emit, constant()));
    }
    made = closeFunction(std::move(made), constant());
    made = call(std::move(made), thunkType, 0);
  }
  if (!written_ || *written_ >= firstOwn || chance(odds::half)) return made;
  return chance(odds::half) ? make(Form::Add, use(*written_), std::move(made))
                            : make(Form::Add, std::move(made), use(*written_));
}

Node Drafter::numberExpression(int room) {
  if (room > 1 && chance(oddsOfEffect_)) return effect();
  if (room > 2 && chance(odds::half)) {
    const Form form = chance(odds::half) ? Form::Add : Form::Subtract;
    Node left = expression(numberType, room / 2);
    return make(form, std::move(left), expression(numberType, room / 2));
  }
  std::optional<Node> found;
  if (chance(odds::nearlyAlways)) found = fromVariable(numberType, room);
  return found ? std::move(*found) : constant();
}

Node Drafter::construct(TypeId type, int room) {
  const DraftType shape = types_[type];
  if (shape.kind == Kind::Function) return function(type, room);
  Node made = make(shape.kind == Kind::Pair ? Form::Pair : Form::List);
  const int parts =
      shape.kind == Kind::Pair ? 2 : shape.length.value_or(between(0, odds::mostTurns));
  for (int i = 0; i < parts; ++i) {
    const bool isSecond = shape.kind == Kind::Pair && i == 1;
    made.parts.push_back(expression(isSecond ? shape.second : shape.first, (room - 1) / parts));
  }
  return made;
}

/// With no room, it is the variable itself. That is what ends the recursion on arguments.
std::optional<Node> Drafter::fromVariable(TypeId type, int room) {
  const bool mayThrow = here().mayThrow;
  Binding* const binding = pick([&](const Binding& one) {
    return room > 1 ? types_.leadsTo(one.type, type, mayThrow) : TypeTable::fits(one.type, type);
  });
  if (binding == nullptr) return std::nullopt;
  const TypeId from = binding->type;
  return eliminate(use(*binding), from, type, room - 1);
}

Node Drafter::eliminate(Node value, TypeId from, TypeId to, int room) {
  while (!TypeTable::fits(from, to)) {
    const DraftType shape = types_[from];
    TypeId next = shape.first;
    if (shape.kind == Kind::Function) {
      value = call(std::move(value), from, room);
    } else if (shape.kind == Kind::List) {
      if (to == numberType && chance(odds::seldom)) return make(Form::Length, std::move(value));
      value = itemOf(std::move(value), shape, room);
    } else {
      // The half with more behind it is the likelier.
      const bool prefersSecond = (shape.second > shape.first) == chance(odds::mostly);
      const bool isSecond = !types_.leadsTo(shape.first, to, here().mayThrow) ||
                            (prefersSecond && types_.leadsTo(shape.second, to, here().mayThrow));
      value = make(isSecond ? Form::Second : Form::First, std::move(value));
      next = isSecond ? shape.second : shape.first;
    }
    from = next;
  }
  return value;
}

/// Only a rest parameter has no known length, so the list is then a variable, and can be repeated.
Node Drafter::itemOf(Node list, const DraftType& type, int room) {
  const int position = between(0, type.length.value_or(2) - 1);
  if (type.length) return make(Form::Item, std::move(list), literal(position));
  Node isThere = make(Form::Less, literal(position), make(Form::Length, counted(list)));
  return make(Form::Choose, std::move(isThere),
              make(Form::Item, std::move(list), literal(position)),
              expression(type.first, std::min(room, 1)));
}

Node Drafter::call(Node callee, TypeId type, int room, std::optional<Node> counter) {
  const DraftType shape = types_[type];
  const std::size_t least = counter ? 1 : 0;
  const bool spreads = allows(Feature::Rest) && (shape.rest || shape.parameters > least) &&
                       chance(shape.rest ? odds::sometimes : odds::seldom / 2);
  std::size_t count = between(shape.required, shape.parameters);
  if (shape.rest && chance(odds::mostly)) count = shape.parameters + between(1, odds::mostTurns);
  if (spreads) {
    // The parameters that a spread can reach must all have one type.
    const TypeId item =
        shape.rest ? types_[*shape.rest].first : shape.parameter.at(shape.parameters - 1);
    count = shape.parameters;
    while (count > least && shape.parameter.at(count - 1) == item &&
           ((count == shape.parameters && !shape.rest) || chance(odds::half)))
      --count;
  }
  Node made = make(Form::Call);
  made.parts.reserve(count + 2);
  made.parts.push_back(std::move(callee));
  if (counter) made.parts.push_back(std::move(*counter));
  const int each = std::min(room, 2 * room / static_cast<int>(count + 1));
  for (std::size_t i = least; i < count; ++i) {
    const TypeId wanted = i < shape.parameters ? shape.parameter.at(i) : types_[*shape.rest].first;
    const bool isZero = wanted == numberType && i >= shape.required && chance(odds::sometimes);
    const bool hasEffect =
        wanted == numberType && room > 1 && !isCrowded() && chance(oddsOfEffect_);
    made.parts.push_back(isZero      ? literal(0)
                         : hasEffect ? effect()
                                     : expression(wanted, between(0, each)));
  }
  if (spreads) made.parts.push_back(spreadFor(shape, count, room));
  return made;
}

Node Drafter::spreadFor(const DraftType& type, std::size_t given, int room) {
  DraftType list{.kind = Kind::List,
                 .first = type.rest ? types_[*type.rest].first : type.parameter.at(given)};
  const int least = std::max(type.required - static_cast<int>(given), 0);
  const int most = type.parameters - static_cast<int>(given) + (type.rest ? odds::mostTurns : 0);
  Binding* const known = pick([&](const Binding& one) {
    const DraftType other = types_[one.type];
    return other.kind == Kind::List && other.first == list.first &&
           other.length.value_or(0) >= least &&
           (type.rest || (other.length && other.length <= most));
  });
  if (known != nullptr) return make(Form::Spread, use(*known));
  list.length = between(least, most);
  return make(Form::Spread, construct(types_.intern(list), room - 1));
}

Node Drafter::immediateCall(TypeId result, int room) {
  DraftType shape = types_[types_.anyFunction(1)];
  shape.first = result;
  shape.mayThrow = here().mayThrow;
  const TypeId type = types_.intern(shape);
  Node callee = function(type, room - room / 3);
  return call(std::move(callee), type, room / 3);
}

/// A counter that is compared with a small number goes both ways.
Node Drafter::test(int room) {
  const Form form = random_.among(std::array{Form::Less, Form::LessOrEqual, Form::Equal});
  Binding* const counter =
      pick([](const Binding& one) { return one.type == TypeTable::counter || one.isCounter; });
  if (counter != nullptr && chance(odds::mostly)) {
    Node count = use(*counter);
    return chance(odds::half) ? make(form, std::move(count), literal(1))
                              : make(form, literal(1), std::move(count));
  }
  Node left = expression(numberType, room);
  return make(form == Form::Equal ? Form::Less : form, std::move(left),
              chance(odds::half) ? constant() : expression(numberType, 1));
}

Node Drafter::beginFunction(const DraftType& type) {
  constexpr int roomOfDefault = 6;
  openFunction(type);
  // A default cannot see the body's variables.
  here().mayDeclare = false;
  Node made = make(Form::Function);
  made.parts.reserve(type.parameters + 3);
  for (std::size_t i = 0; i < type.parameters; ++i) {
    const TypeId kind = type.parameter.at(i);
    Node parameter = make(Form::Parameter);
    if (i >= type.required) parameter.parts.push_back(expression(kind, between(1, roomOfDefault)));
    parameter.variable = bind(kind, kind == TypeTable::counter);
    made.parts.push_back(std::move(parameter));
  }
  if (type.rest) made.parts.push_back(make(Form::Rest, bind(*type.rest)));
  here().mayDeclare = true;
  return made;
}

Node Drafter::endFunction(Node function, Node result) {
  observeWhatIsDue();
  return closeFunction(std::move(function), std::move(result));
}

Node Drafter::closeFunction(Node function, Node result) {
  const bool givesNumber = here().givesNumber;
  function.parts.push_back(close());
  function.parts.push_back(std::move(result));
  if (isPure_) purifyFunction(function, givesNumber);
  return function;
}

Node Drafter::function(TypeId type, int room, std::optional<Recursion> recursion) {
  constexpr int leastRoomOfBody = 4;
  const DraftType shape = types_[type];
  const int end = nodes_ + room;
  Node made = beginFunction(shape);
  const int roomOfResult = between(1, shape.first == numberType ? std::min(room, 6) : room / 2);
  const bool recursesInResult = recursion && chance(odds::half);
  if (shape.mayThrow && room > 0) guardedJump(0, Form::Throw);
  if (recursion && !recursesInResult) {
    fill(between(0, room / 2));
    recurseIf(*recursion, made.parts[0].variable, room / 3);
  }
  if (room >= leastRoomOfBody) fill(end - nodes_ - roomOfResult);
  Node result = recursesInResult ? recursiveResult(*recursion, made.parts[0].variable, room / 3)
                                 : expression(shape.first, std::min(roomOfResult, room));
  return endFunction(std::move(made), std::move(result));
}

}  // namespace closurecheck::programs::detail
