// Several statements that belong together, and that chance alone would seldom put in a row.

#include <utility>

#include "drafter.h"

namespace closurecheck::programs::detail {

/// The closure may first call the one that the keeper held, which makes the keeper a queue.
void Drafter::escape(int room) {
  if (here().mayDeclare && (bindings_.empty() || bindings_.back().scope + 1U != scopes_.size()))
    declare(numberType, expression(numberType, 2));
  const Binding kept = keeper();
  std::optional<Identity> earlier;
  if (here().mayDeclare && chance(here().repeats    ? odds::half
                                  : kept.isAssigned ? odds::mostly
                                                    : 0)) {
    Node held = use(kept.identity);
    earlier = declare(
        thunkType, kept.type == thunkType ? std::move(held) : make(Form::First, std::move(held)));
    bindingOf(*earlier).isHidden = true;
  }
  const std::size_t scope = scopes_.size() - 1;
  Node closure = beginFunction(types_[thunkType]);
  if (earlier) observe(use(*earlier), thunkType, 1);
  if (chance(odds::half)) fill(room);
  const bool mayThrow = here().mayThrow;
  Binding* const local = pick([&](const Binding& one) {
    return one.scope > kept.scope && one.scope <= scope &&
           types_.leadsTo(one.type, numberType, mayThrow);
  });
  const TypeId type = local != nullptr ? local->type : numberType;
  Node result = eliminate(local != nullptr ? use(*local) : constant(), type, numberType, 2);
  if (chance(odds::sometimes))
    result = make(Form::Add, std::move(result), expression(numberType, 2));
  keep(kept.identity, endFunction(std::move(closure), std::move(result)));
}

void Drafter::keep(Identity kept, Node closure) {
  bindingOf(kept).isAssigned = true;
  add(bindingOf(kept).type == thunkType ? make(Form::Set, kept, std::move(closure))
                                        : make(Form::SetFirst, use(kept), std::move(closure)));
}

/// Functions that are only called, each by the next.
void Drafter::chain(int room) {
  const TypeId type = chance(odds::half) ? thunkType : types_.anyFunction(0);
  Identity last = declare(type, function(type, room));
  for (int links = between(1, odds::mostTurns); links > 0; --links) {
    Node link = beginFunction(types_[type]);
    Node result = call(use(last), type, 2);
    last = declare(type, endFunction(std::move(link), std::move(result)));
  }
}

/// A variable, and a function that changes it. Wherever that is called, order matters.
void Drafter::counter() {
  const Identity count = declare(numberType, constant());
  Node step = beginFunction(types_[thunkType]);
  Node old = use(count);
  add(assign(count, make(Form::Add, std::move(old), constant())));
  Node result = chance(odds::half) ? use(count) : constant();
  bindingOf(declare(thunkType, endFunction(std::move(step), std::move(result)))).writes = count;
}

/// A variable, and a function that reads it in the middle of an assignment to it.
void Drafter::watcher() {
  const Identity watched = declare(numberType, constant());
  Node code = beginFunction(types_[thunkType]);
  const Identity reader = declare(thunkType, closeFunction(std::move(code), use(watched)));
  if (chance(odds::half)) add(assign(watched, constant()));
  Node own = chance(odds::mostly) ? use(watched) : constant();
  Node seen = call(use(reader), thunkType, 0);
  add(assign(watched, chance(odds::mostly)
                          ? make(Form::Add, std::move(own), std::move(seen))
                          : make(Form::Subtract, std::move(seen), std::move(own))));
}

/// Two closures over one variable leave its function in a pair. One writes, and the other reads.
void Drafter::accessors() {
  const TypeId ofPair = types_.intern({Kind::Pair, thunkType, thunkType});
  const DraftType shape{.kind = Kind::Function, .first = ofPair, .required = 1, .parameters = 1};
  Node maker = beginFunction(shape);
  const Identity given = maker.parts[0].variable;
  const Identity shared = chance(odds::half) ? given : declare(numberType, use(given));
  Node writer = beginFunction(types_[thunkType]);
  add(assign(shared, make(Form::Add, use(shared), constant())));
  writer = closeFunction(std::move(writer), literal(0));
  Node reader = beginFunction(types_[thunkType]);
  reader = closeFunction(std::move(reader), use(shared));
  maker = closeFunction(std::move(maker), make(Form::Pair, std::move(writer), std::move(reader)));
  const TypeId type = types_.intern(shape);
  const Identity name = declare(type, std::move(maker));
  const Identity both = declare(ofPair, call(use(name), type, 1));
  observe(make(Form::First, use(both)), thunkType, 1);
  observe(make(Form::Second, use(both)), thunkType, 1);
}

/// A function that is called at once, so that an inliner takes it. Its arguments are variables and
/// calls, and it may need none of them.
void Drafter::immediate(int room) {
  DraftType shape{.kind = Kind::Function, .first = numberType, .mayThrow = here().mayThrow};
  shape.required = shape.parameters = allows(Feature::Arity) ? between(1, 2) : 1;
  Node code = beginFunction(shape);
  const int end = nodes_ + room / 2;
  const bool isIdle = chance(odds::sometimes);
  if (!isIdle && !isCrowded() && chance(odds::sometimes)) immediate(room / 2);
  if (!isIdle) fill(end - nodes_);
  code = isIdle ? closeFunction(std::move(code), constant())
                : endFunction(std::move(code), expression(numberType, 1));
  Node made = make(Form::Call, std::move(code));
  for (std::size_t i = 0; i < shape.parameters; ++i) {
    std::optional<Node> argument = fromVariable(numberType, between(1, 3));
    made.parts.push_back(argument ? std::move(*argument) : constant());
  }
  add(make(chance(odds::half) ? Form::Do : Form::Emit, std::move(made)));
}

/// A function that is one expression of its parameters, as optimisers like them, and calls of it.
void Drafter::helper() {
  constexpr int roomOfArguments = 6;
  DraftType shape = types_[types_.anyFunction(0)];
  shape.parameters = allows(Feature::Arity) ? between(1, odds::mostTurns) : 1;
  shape.required = allows(Feature::Defaults) && chance(odds::sometimes) ? shape.parameters - 1
                                                                        : shape.parameters;
  shape.parameter = {};
  shape.mayThrow = false;
  Node code = beginFunction(shape);
  // Mostly each parameter is used once, in any order.
  std::vector<Identity> operands;
  for (const Node& parameter : std::span(code.parts).first(shape.parameters)) {
    for (int times = chance(odds::mostly) ? 1 : between(0, 2); times > 0; --times)
      operands.insert(operands.begin() + random_.below(operands.size() + 1), parameter.variable);
  }
  Node inner = shape.first == thunkType ? beginFunction(types_[thunkType]) : Node();
  Node result = operands.empty() ? expression(numberType, 1) : use(operands[0]);
  for (std::size_t i = 1; i < operands.size(); ++i)
    result =
        make(chance(odds::half) ? Form::Add : Form::Subtract, std::move(result), use(operands[i]));
  if (shape.first == thunkType) result = closeFunction(std::move(inner), std::move(result));
  const TypeId type = types_.intern(shape);
  const Identity name = declare(type, closeFunction(std::move(code), std::move(result)));
  const double usual = std::exchange(oddsOfEffect_, odds::half);
  declare(shape.first, call(use(name), type, roomOfArguments));
  oddsOfEffect_ = usual;
  bindings_.back().isDue = true;
  if (allows(Feature::Assignment) && shape.first == thunkType) assignment(2);
}

/// A closure escapes from some scopes, which are then left by a jump.
void Drafter::earlyExit() {
  constexpr std::array exits{Form::Break, Form::Continue, Form::Return, Form::Throw};
  constexpr std::array targets{Form::For, Form::For, Form::Function, Form::Try};
  const std::size_t choice = random_.below(exits.size());
  if (!allows(ruleOf(exits.at(choice)).feature.value())) return;
  const std::size_t outer = std::exchange(innermostKeeper_, scopes_.size() - 1);
  nest(targets.at(choice), exits.at(choice), between(exits.at(choice) == Form::Return ? 1 : 0, 2));
  innermostKeeper_ = outer;
  // It takes the place of a dead variable.
  if (here().mayDeclare && chance(odds::half)) declare(numberType, constant());
}

void Drafter::nest(Form scope, Form exit, int further) {
  const auto fillScope = [&] {
    if (further == 0 || chance(odds::sometimes)) escape(2);
    if (further > 0) {
      // No scope on the way may stop the jump.
      const Form next = random_.among(
          std::array{Form::If, Form::Block, Form::For, Form::For, Form::Try, Form::Function});
      const bool stopsIt = next == Form::Function ? exit != Form::Throw
                           : next == Form::For    ? exit < Form::Return
                                                  : next == Form::Try && exit == Form::Throw;
      const std::optional<Feature> needed = ruleOf(next).feature;
      return nest(stopsIt || (needed && !allows(*needed)) ? Form::If : next, exit, further - 1);
    }
    if (allows(Feature::Assignment) && chance(odds::sometimes)) assignment(2);
    jump(exit);
  };
  const auto filled = [&] {
    fillScope();
    return close();
  };
  if (scope == Form::For)
    return countedLoop(literal(0), literal(2), [&](Identity) { fillScope(); });
  if (scope == Form::Try) return attempt(filled, between(0, odds::mostTurns + 2));
  if (scope == Form::Function) {
    DraftType shape = types_[thunkType];
    shape.mayThrow = here().mayThrow;
    Node code = beginFunction(shape);
    fillScope();
    code = closeFunction(std::move(code), literal(0));
    return add(make(Form::Emit, call(std::move(code), types_.intern(shape), 0)));
  }
  Node condition = here().isInLoop ? test(1) : make(Form::Less, literal(0), literal(1));
  open(allows(Feature::Blocks));
  add(scope == Form::Block ? make(Form::Block, filled())
                           : make(Form::If, std::move(condition), filled(), Node()));
}

}  // namespace closurecheck::programs::detail
