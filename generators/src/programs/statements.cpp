// The statements of a draft. As in expressions.cpp, no call has two arguments that draw.

#include "drafter.h"

namespace closurecheck::programs::detail {
namespace {

struct StepRule {
  unsigned weight;
  int leastRoom = 0;
  std::optional<Feature> feature = {};
  bool declares = false;
};

/// In the order of `Drafter::Step`.
constexpr auto stepRules = std::to_array<StepRule>({
    {10, 0, {}, true},                   // Number
    {12, 5, {}, true},                   // Function
    {6, 3, {}, true},                    // Value
    {14, 0, Feature::Assignment},        // Assign
    {7},                                 // Emit
    {2, 9},                              // If
    {4, 9, Feature::Blocks},             // Block
    {7, 9, Feature::Loops},              // For
    {3, 16, Feature::Loops},             // While
    {5, 12, Feature::Exceptions},        // Try
    {12, 12, Feature::Recursion, true},  // Rec
    {2, 6, Feature::Data, true},         // Unpack
    {2, 0, Feature::Data},               // SetHalf
    {7, 4},                              // Jump
    {12, 2},                             // Escape
    {3, 7, Feature::Assignment, true},   // Counter
    {6, 8, {}, true},                    // Helper
    {6, 14},                             // EarlyExit
    {1, 16, {}, true},                   // Chain
    {3, 9, Feature::Assignment, true},   // Watcher
    {7, 6},                              // Immediate
    {2, 14, Feature::Data, true},        // Accessors
});

constexpr int smallRoom = 4;

}  // namespace

/// Each program has its own taste, so that some have much of what is rare.
Drafter::Drafter(const ProgramOptions& options, Random& random)
    : without_(leftOutBy(options)),
      hasTailCalls_(options.tailCalls),
      isPure_(options.pure),
      random_(random) {
  static_assert(stepRules.size() == steps);
  constexpr std::array<unsigned, 4> tastes{1, 2, 2, 5};
  constexpr std::size_t usualDepth = 12;
  constexpr std::size_t usualVariables = 32;
  for (std::size_t i = 0; i < steps; ++i) {
    const StepRule& rule = stepRules.at(i);
    weights_.at(i) =
        rule.feature && !allows(*rule.feature) ? 0 : rule.weight * random.among(tastes);
  }
  scopes_.reserve(usualDepth);
  bindings_.reserve(usualVariables);
}

Node Drafter::program(int room, std::optional<WidePart> wide) {
  // What the last statement takes too much, and what is observed at the end.
  constexpr double shareOfOwn = 0.68;
  constexpr int largestStatement = 45;
  // A larger draft would be dropped.
  mostNodes_ = 2 * room;
  scopes_.emplace_back();
  const auto fillUpTo = [&](int end) {
    while (nodes_ < end) statement(std::min(between(end - nodes_, room) / 2, largestStatement));
  };
  const int own = static_cast<int>(shareOfOwn * room);
  fillUpTo(own / 2);
  if (wide) widePart(*wide);
  fillUpTo(own);
  observeWhatIsDue();
  const bool emits = std::any_of(here().statements.begin(), here().statements.end(),
                                 [](const Node& one) { return one.form == Form::Emit; });
  if (!emits) add(make(Form::Emit, expression(numberType, 1)));
  return isPure_ ? purified(close()) : close();
}

void Drafter::fill(int room) {
  for (const int end = nodes_ + room; nodes_ + 1 < end && !isCrowded();) statement(end - nodes_);
}

bool Drafter::suits(Step step, int room) {
  const StepRule& rule = stepRules.at(static_cast<std::size_t>(step));
  if (room < rule.leastRoom || (rule.declares && !here().mayDeclare)) return false;
  if (step == Step::Jump) return canJump();
  if (step == Step::SetHalf) return !isPure_;
  if (step == Step::Accessors) return allows(Feature::Assignment);
  return step == Step::Escape ? canKeep() && scopes_.size() > 1
                              : step != Step::EarlyExit || canKeep();
}

void Drafter::statement(int room) {
  auto step = Step::Emit;
  do {
    step = static_cast<Step>(weighted(weights_, random_));
  } while (!suits(step, room));
  const int small = between(1, std::min(room, smallRoom + 2));
  const int large = between(stepRules.at(static_cast<std::size_t>(step)).leastRoom, room);
  switch (step) {
    case Step::Number:
      declare(numberType, chance(odds::half)        ? constant()
                          : chance(odds::sometimes) ? choice(numberType, small)
                                                    : expression(numberType, small));
      return;
    case Step::Function: {
      const TypeId type = types_.anyFunction(2);
      const Identity firstOwn = nextIdentity_;
      written_.reset();
      Binding& made = bindingOf(declare(type, function(type, large)));
      if (written_ < firstOwn) made.writes = written_;
      return;
    }
    case Step::Value: {
      // What a function gives is kept, so that it can be used twice, and beside another like it.
      const Binding* maker = pick([&](const Binding& one) {
        return types_.kindOf(one.type) == Kind::Function && types_[one.type].first != numberType;
      });
      const TypeId type = maker != nullptr ? types_[maker->type].first : types_.anyValue(2);
      std::optional<Node> value = fromVariable(type, small + 1);
      declare(type, value ? std::move(*value) : expression(type, large / 2));
      return;
    }
    case Step::Assign: return assignment(small);
    case Step::Emit: {
      Binding* const binding = pick([](const Binding&) { return true; });
      if (binding == nullptr || chance(odds::sometimes))
        return add(make(Form::Emit, expression(numberType, small + 2)));
      const TypeId type = binding->type;
      return observe(use(*binding), type, small);
    }
    case Step::If: return conditional(large);
    case Step::Block: open(true); return add(make(Form::Block, body(large, odds::sometimes)));
    case Step::For: return countedLoop(large);
    case Step::While: return whileLoop(large);
    case Step::Try:
      return attempt([&] { return body(large - large / 4, odds::half); }, between(0, large / 3));
    case Step::Rec: return recursive(large);
    case Step::Unpack: return unpack(large / 2);
    case Step::SetHalf: return setHalf(small);
    case Step::Jump: return guardedJump(large / 2);
    case Step::Escape: return escape(small + 1);
    case Step::Counter: return counter();
    case Step::Helper: return helper();
    case Step::EarlyExit: return earlyExit();
    case Step::Chain: return chain(small);
    case Step::Watcher: return watcher();
    case Step::Immediate: return immediate(large);
    case Step::Accessors: return accessors();
  }
}

/// Fills the scope that has been opened, and closes it.
Node Drafter::body(int room, double oddsOfJump) {
  const int end = nodes_ + room;
  if (room > smallRoom && here().mayDeclare && chance(odds::half))
    declare(numberType, expression(numberType, 3));
  if (suits(Step::Escape, room - smallRoom) && chance(odds::half)) escape(between(2, smallRoom));
  fill(end - nodes_);
  observeWhatIsDue();
  if (!canJump() || !chance(oddsOfJump)) return close();
  jump();
  if (chance(odds::seldom)) add(make(Form::Emit, constant()));
  return close();
}

void Drafter::assignment(int room) {
  const auto mayChange = [&](const Binding& one) {
    const DraftType type = types_[one.type];
    return !one.isCounter && !one.isKeeper && (type.kind != Kind::List || type.length);
  };
  // What has just been read may have been copied, and the copy must not change with it.
  const Binding* target = nullptr;
  if (chance(odds::half))
    target = pick([&](const Binding& one) { return one.identity == read_ && mayChange(one); });
  if (target == nullptr) target = pick(mayChange);
  if (target == nullptr) return add(make(Form::Emit, expression(numberType, room)));
  const Identity identity = target->identity;
  if (TypeTable::fits(target->type, numberType)) {
    if (chance(odds::half))
      return add(assign(identity, chance(odds::seldom) ? choice(numberType, room)
                                                       : expression(numberType, room)));
    Node old = use(identity);
    return add(
        assign(identity, make(Form::Add, std::move(old),
                              chance(odds::half) ? constant() : expression(numberType, room - 2))));
  }
  reassign(identity, room);
}

void Drafter::reassign(Identity identity, int room) {
  const TypeId type = bindingOf(identity).type;
  // The old value lives on, and may go through the variable to the new one.
  if (here().mayDeclare && chance(odds::half)) bindingOf(declare(type, use(identity))).isDue = true;
  // A function that saw its own variable would call itself.
  bindingOf(identity).isHidden = true;
  Node value = expression(type, room + 2);
  bindingOf(identity).isHidden = false;
  add(assign(identity, std::move(value)));
}

/// The half is read after the write, and perhaps before it.
void Drafter::setHalf(int room) {
  const Binding* const known = pick(
      [&](const Binding& one) { return types_.kindOf(one.type) == Kind::Pair && !one.isKeeper; });
  if (known == nullptr && !here().mayDeclare)
    return add(make(Form::Emit, expression(numberType, room)));
  const TypeId ofPair = known != nullptr ? known->type : types_.anyPair(0);
  const Identity pair =
      known != nullptr ? known->identity : declare(ofPair, construct(ofPair, room));
  const bool isFirst = chance(odds::half);
  const TypeId type = isFirst ? types_[ofPair].first : types_[ofPair].second;
  const auto half = [&] { return make(isFirst ? Form::First : Form::Second, use(pair)); };
  if (here().mayDeclare && chance(odds::half)) bindingOf(declare(type, half())).isDue = true;
  bindingOf(pair).isHidden = true;
  Node value = expression(type, room + 1);
  bindingOf(pair).isHidden = false;
  add(make(isFirst ? Form::SetFirst : Form::SetSecond, use(pair), std::move(value)));
  bindingOf(pair).isDue = true;
  if (chance(odds::mostly)) observe(half(), type, 1);
}

void Drafter::observe(Node value, TypeId type, int room) {
  const auto emit = [&] {
    Node result = eliminate(std::move(value), type, numberType, room);
    const bool isDropped = result.form == Form::Call && chance(odds::seldom);
    add(make(isDropped ? Form::Do : Form::Emit, std::move(result)));
  };
  if (!types_.mayThrow(type) || (here().mayThrow && chance(odds::half))) return emit();
  attempt(
      [&] {
        emit();
        return close();
      },
      0);
}

void Drafter::conditional(int room) {
  Node condition = test(between(1, smallRoom));
  open(allows(Feature::Blocks));
  Node then = body(room / 2, odds::sometimes);
  open(allows(Feature::Blocks));
  Node otherwise = body(chance(odds::half) ? room / 3 : 0, 0);
  add(make(Form::If, std::move(condition), std::move(then), std::move(otherwise)));
}

void Drafter::countedLoop(int room) {
  const int first = chance(odds::mostly) ? 0 : 1;
  const Node turns = literal(first + between(chance(odds::seldom) ? 0 : 2, odds::mostTurns));
  Node to = turns;
  // A bound in a variable can change while the loop runs, which must not matter.
  if (here().mayDeclare && chance(odds::seldom)) to = use(declare(numberType, turns));
  open(true);
  here().isInLoop = here().repeats = true;
  const Identity count = bind(TypeTable::counter);
  // Here a jump has the whole turn to skip, so that its loss would show.
  if (chance(odds::seldom)) guardedJump(0, chance(odds::mostly) ? Form::Continue : Form::Break);
  Node turn = body(room - 3, odds::seldom);
  add(make(Form::For, count, literal(first), std::move(to), std::move(turn)));
}

/// The count goes up at the start of the body, at its end, or in a function that the test calls.
void Drafter::whileLoop(int room) {
  if (!allows(Feature::Assignment) || !here().mayDeclare) return countedLoop(room);
  const Identity count = declare(numberType, literal(0));
  bindingOf(count).isCounter = true;
  const auto countUp = [&] { add(assign(count, make(Form::Add, use(count), literal(1)))); };
  const bool countsInTest = chance(odds::sometimes);
  Node sofar = use(count);
  if (countsInTest) {
    Node tick = beginFunction(types_[thunkType]);
    countUp();
    fill(room / 3);
    tick = endFunction(std::move(tick), std::move(sofar));
    sofar = call(std::move(tick), thunkType, 1);
  }
  Node goesOn = make(countsInTest ? Form::LessOrEqual : Form::Less, std::move(sofar),
                     literal(between(2, odds::mostTurns)));
  open(true);
  here().isInLoop = here().repeats = true;
  const bool countsLast = !countsInTest && chance(odds::half);
  if (!countsInTest && !countsLast) countUp();
  // A `continue` would skip the count, and so the body gets no jump out of this loop.
  here().isInLoop = !countsLast;
  Node turn = body(room / 2, countsLast ? 0 : odds::seldom);
  if (countsLast) turn.parts.push_back(assign(count, make(Form::Add, use(count), literal(1))));
  add(make(Form::While, std::move(goesOn), std::move(turn)));
}

void Drafter::unpack(int room) {
  const Binding* const known =
      pick([&](const Binding& one) { return types_.kindOf(one.type) == Kind::Pair; });
  const TypeId type = known != nullptr && chance(odds::half) ? known->type : types_.anyPair(1);
  Node pair = expression(type, room);
  Node first = make(Form::Parameter, bind(types_[type].first));
  add(make(Form::Unpack, std::move(pair), std::move(first),
           make(Form::Parameter, bind(types_[type].second))));
}

bool Drafter::canJump() {
  return here().isInLoop || here().mayThrow || (here().result && allows(Feature::Return));
}

void Drafter::jump() {
  constexpr std::array exits{Form::Break, Form::Continue, Form::Throw, Form::Return};
  const unsigned ofLoop = here().isInLoop ? 1 : 0;
  const std::array weights{ofLoop, ofLoop, here().mayThrow ? 2U : 0U,
                           here().result && allows(Feature::Return) ? 1U : 0U};
  jump(exits.at(weighted(weights, random_)));
}

void Drafter::jump(Form exit) {
  if (exit == Form::Throw) return add(make(exit, expression(numberType, 1)));
  if (exit == Form::Return && chance(odds::seldom))
    return add(make(exit, choice(*here().result, smallRoom)));
  add(exit == Form::Return ? make(exit, expression(*here().result, between(1, smallRoom)))
                           : make(exit));
}

void Drafter::guardedJump(int room, std::optional<Form> exit) {
  Node condition = test(1);
  open(allows(Feature::Blocks));
  if (exit) jump(*exit);
  // A compiler must cope with code that cannot be reached.
  if (exit && chance(odds::sometimes)) add(make(Form::Emit, constant()));
  Node then = exit ? close() : body(chance(odds::half) ? room : 0, 1);
  add(make(Form::If, std::move(condition), std::move(then), Node()));
}

}  // namespace closurecheck::programs::detail
