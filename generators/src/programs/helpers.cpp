// A draft is one value's way from a variable to the output. It goes through a few *links*, such as
// a helper or a temporary, each of which has one use. That use stands among binders which the
// output needs too, so an optimiser that shortens the way must move code past them. As in
// expressions.cpp, no call has two arguments that draw.

#include "helpers.h"

#include <algorithm>
#include <functional>
#include <iterator>
#include <optional>

#include "odds.h"

namespace closurecheck::programs::detail {
namespace {

class HelperDrafter {
 public:
  HelperDrafter(Features without, Random& random) : without_(without), random_(random) {}

  Node program() {
    scopes_.emplace_back();
    declareSource();
    if (chance(odds::seldom)) declareSource();
    statements();
    if (chance(odds::seldom)) {
      ++linksLeft_;
      ++hurdlesLeft_;
      statements();
    }
    return close();
  }

 private:
  /// A box is a pair of numbers, which an optimiser does not take for a constant.
  enum class Kind { Number, Counter, Box, Helper };
  struct Binding {
    Identity identity;
    Kind kind;
    /// That it is emitted when its scope ends. A further use keeps it from being inlined whole.
    double oddsOfShowing = 0;
    std::vector<Kind> parameters = {};
    /// Whether a helper gives a closure, which gives the number.
    bool givesClosure = false;
  };
  struct Scope {
    std::vector<Node> statements = {};
    std::vector<Binding> bindings = {};
  };

  // Scopes

  void add(Node statement) { scopes_.back().statements.push_back(std::move(statement)); }

  Binding bind(Kind kind, double oddsOfShowing) {
    return scopes_.back().bindings.emplace_back(Binding{nextIdentity_++, kind, oddsOfShowing});
  }

  Binding declare(Binding binding, Node value) {
    binding.identity = nextIdentity_++;
    add(node(Form::Let, binding.identity, std::move(value)));
    return scopes_.back().bindings.emplace_back(std::move(binding));
  }

  /// Ends the innermost scope, whose last statement may be a jump.
  Node close() {
    std::vector<Node>& statements = scopes_.back().statements;
    const bool jumps = !statements.empty() && statements.back().form == Form::Return;
    for (const Binding& binding : scopes_.back().bindings) {
      if (!chance(binding.oddsOfShowing)) continue;
      Node value = valueOf(binding);
      if (chance(odds::seldom))
        value = node(Form::Choose, decidedBy(std::move(value)), number(1), number(0));
      Node shown = node(Form::Emit, std::move(value));
      statements.insert(statements.end() - (jumps ? 1 : 0), std::move(shown));
    }
    Node body{Form::Body, std::move(statements)};
    scopes_.pop_back();
    return body;
  }

  /// Declares something before the statement that one of the open scopes is in the middle of.
  Binding inScope(std::size_t home, const std::function<Binding()>& declareOne) {
    std::vector<Scope> inner(std::make_move_iterator(scopes_.begin() + home + 1),
                             std::make_move_iterator(scopes_.end()));
    scopes_.resize(home + 1);
    Binding declared = declareOne();
    std::move(inner.begin(), inner.end(), std::back_inserter(scopes_));
    return declared;
  }

  /// Where a link is declared. It can see only what has been bound there and further out.
  std::size_t outerScope() {
    if (chance(shareAtTop_)) return 0;
    return chance(odds::half) && scopes_.size() > 1 ? scopes_.size() - 2
                                                    : random_.below(scopes_.size());
  }

  enum class Favour { Near, Far };

  std::optional<Binding> pick(std::initializer_list<Kind> kinds, Favour favour) {
    constexpr std::uint64_t ofFavoured = 8;
    std::optional<Binding> picked;
    std::uint64_t total = 0;
    for (std::size_t place = 0; place < scopes_.size(); ++place) {
      const bool isNear = place >= ownScopes_;
      for (const Binding& binding : scopes_[place].bindings) {
        if (std::count(kinds.begin(), kinds.end(), binding.kind) == 0) continue;
        const std::uint64_t weight = isNear == (favour == Favour::Near) ? ofFavoured : 1;
        total += weight;
        if (random_.below(total) < weight) picked = binding;
      }
    }
    return picked;
  }

  // Expressions beside the way

  Node constant() {
    return number(static_cast<std::int32_t>(random_.between(1, odds::largestConstant)));
  }

  Node newBox() {
    Node first = constant();
    return node(Form::Pair, std::move(first), constant());
  }

  Node read(Favour favour) {
    return valueOf(pick({Kind::Number, Kind::Counter, Kind::Box}, favour).value());
  }

  /// A variable of the function that is being drafted, which leaves the outer names free to hide.
  Node near() {
    // While something is declared further out, that function has no open scope.
    const auto firstOwn = scopes_.begin() + std::min(ownScopes_, scopes_.size());
    const bool hasOwn = std::any_of(firstOwn, scopes_.end(), [](const Scope& scope) {
      return std::any_of(scope.bindings.begin(), scope.bindings.end(),
                         [](const Binding& one) { return one.kind != Kind::Helper; });
    });
    return hasOwn && chance(odds::mostly) ? read(Favour::Near) : constant();
  }

  Node argument(Kind kind) {
    if (kind != Kind::Box) return near();
    const std::optional<Binding> known = pick({Kind::Box}, Favour::Near);
    return known && chance(odds::half) ? variable(known->identity) : newBox();
  }

  Node called(Node function, const Binding& helper) {
    Node call = node(Form::Call, std::move(function));
    for (const Kind kind : helper.parameters) call.parts.push_back(argument(kind));
    return call;
  }

  Node valueOf(const Binding& binding) {
    Node value = variable(binding.identity);
    if (binding.kind == Kind::Box)
      return node(chance(odds::mostly) ? Form::First : Form::Second, std::move(value));
    if (binding.kind != Kind::Helper) return value;
    value = called(std::move(value), binding);
    return binding.givesClosure ? node(Form::Call, std::move(value)) : value;
  }

  /// Some optimisers use what they know of a value only to drop a branch.
  Node decidedBy(Node value) { return node(Form::Less, std::move(value), constant()); }

  /// It mostly comes out as wished, and an optimiser mostly cannot tell.
  Node test(bool wished) {
    Node value = read(Favour::Near);
    Node above = number(static_cast<std::int32_t>(
        random_.between(odds::largestConstant / 2, 3 * odds::largestConstant)));
    if (!wished) std::swap(value, above);
    return node(chance(odds::mostly) ? Form::Less : Form::LessOrEqual, std::move(value),
                std::move(above));
  }

  Binding declareSource() {
    if (allows(Feature::Data) && chance(odds::half))
      return declare({0, Kind::Box, odds::half}, newBox());
    return declare({0, Kind::Number, odds::half}, scopes_[0].bindings.empty() || chance(odds::half)
                                                      ? constant()
                                                      : read(Favour::Near));
  }

  // Links

  /// The value that the rest of the way gives.
  Node carried() {
    enum Choice { Helper, AtOnce, Temporary, Alias };
    if (linksLeft_ == 0) return read(chance(odds::sometimes) ? Favour::Near : Favour::Far);
    --linksLeft_;
    switch (weighted(std::array{12U, 1U, 2U, 1U}, random_)) {
      case Helper: return valueOf(declareHelper(chance(odds::seldom)));
      case AtOnce: return calledAtOnce(false);
      case Temporary:
        return valueOf(inScope(outerScope(), [&] {
          return declare({0, Kind::Number}, expression());
        }));
      default: return valueOf(inScope(outerScope(), [&] { return alias(); }));
    }
  }

  Node expression() {
    enum Choice { Plain, Sum, Choose };
    const std::size_t choice = weighted(std::array{5U, 4U, 1U}, random_);
    Node value = carried();
    if (choice == Plain) return value;
    Node other = near();
    if (choice == Choose) return node(Form::Choose, test(true), std::move(value), std::move(other));
    if (chance(odds::half)) std::swap(value, other);
    return node(chance(odds::mostly) ? Form::Add : Form::Subtract, std::move(value),
                std::move(other));
  }

  Binding alias() {
    Binding same = linksLeft_ > 0 && chance(odds::half)
                       ? declareHelper(false)
                       : pick({Kind::Number, Kind::Counter, Kind::Box}, Favour::Near).value();
    same.oddsOfShowing = 0;
    return declare(same, variable(same.identity));
  }

  Binding signature(bool givesClosure) {
    Binding helper{0, Kind::Helper, 0, {}, givesClosure};
    for (auto count = weighted(std::array{givesClosure ? 1U : 4U, 6U, 1U}, random_); count > 0;
         --count)
      helper.parameters.push_back(allows(Feature::Data) && chance(odds::seldom) ? Kind::Box
                                                                                : Kind::Number);
    return helper;
  }

  Binding declareHelper(bool givesClosure) {
    Binding helper = signature(givesClosure);
    // A function that is called twice stays, and others are inlined into it.
    helper.oddsOfShowing = std::exchange(hasEntry_, true) ? odds::seldom : odds::half;
    return inScope(outerScope(), [&] { return declare(helper, function(helper)); });
  }

  Node calledAtOnce(bool givesClosure) {
    const Binding helper = signature(givesClosure);
    return called(function(helper), helper);
  }

  Node function(const Binding& helper) {
    Node made{Form::Function};
    const std::size_t outerScopes = ownScopes_;

    ownScopes_ = scopes_.size();
    scopes_.emplace_back();
    for (const Kind kind : helper.parameters) {
      Node& parameter = made.parts.emplace_back(Node{Form::Parameter});
      const bool isLast = made.parts.size() == helper.parameters.size();
      if (isLast && kind == Kind::Number && allows(Feature::Defaults) && chance(odds::seldom / 2))
        parameter.parts.push_back(read(Favour::Far));
      parameter.variable = bind(kind, odds::sometimes).identity;
    }
    const bool mayReturn =
        std::exchange(mayReturn_, !helper.givesClosure && allows(Feature::Return));
    Node result = helper.givesClosure ? closure() : this->result();
    mayReturn_ = mayReturn;
    made.parts.push_back(close());
    made.parts.push_back(std::move(result));
    ownScopes_ = outerScopes;
    return made;
  }

  /// It reads a variable of the function that makes it.
  Node closure() {
    if (chance(odds::sometimes)) declare({0, Kind::Number}, expression());
    Node own = read(Favour::Near);
    Node made = function({0, Kind::Helper});
    made.parts.back() = chance(odds::half)
                            ? node(Form::Add, std::move(own), std::move(made.parts.back()))
                            : std::move(own);
    return made;
  }

  /// The way goes either through the result of a function or through its statements.
  Node result() {
    enum Choice { Result, Statements, Accumulator };
    const std::size_t choice =
        weighted(std::array{isInLoop_ ? 2U : 5U, 4U, with(Feature::Assignment, 1)}, random_);
    if (choice == Result) {
      while (hurdlesLeft_ > 0 && chance(odds::sometimes)) hurdleBefore();
      return expression();
    }
    if (choice == Statements) {
      statements();
      return near();
    }
    const Identity sum = declare({0, Kind::Number}, number(0)).identity;
    hurdleAround([&] { add(node(Form::Set, sum, expression())); });
    return variable(sum);
  }

  // Statements

  void statements() {
    while (hurdlesLeft_ > 0 && chance(odds::sometimes)) hurdleBefore();
    if (hurdlesLeft_ > 0 && chance(odds::half)) return hurdleAround([&] { statements(); });
    deliver();
  }

  /// Does something with the value that shows in the output.
  void deliver() {
    enum Choice { Emit, Let, Return, Do, Assign, Keep, Guards, Decide, Repeat };
    const bool isInBlock = scopes_.size() > ownScopes_ + 1;
    const std::array weights{4U,
                             4U,
                             mayReturn_ && isInBlock ? 4U : 0U,
                             linksLeft_ > 0 ? 1U : 0U,
                             with(Feature::Assignment, 1),
                             with(Feature::Assignment, isInLoop_   ? 8
                                                       : isInBlock ? 1
                                                                   : 0),
                             mayReturn_ ? 1U : 0U,
                             1U,
                             allows(Feature::Loops) ? with(Feature::Assignment, 1) : 0U};
    switch (weighted(weights, random_)) {
      case Emit: return add(node(Form::Emit, expression()));
      case Let: {
        const Binding value = declare({0, Kind::Number, odds::mostly}, expression());
        return add(node(mayReturn_ && isInBlock && chance(odds::half) ? Form::Return : Form::Emit,
                        valueOf(value)));
      }
      case Return: return add(node(Form::Return, expression()));
      case Do: return add(node(Form::Do, carried()));
      case Assign: return assign(expression());
      case Keep: return keepClosure();
      case Guards: return guards();
      case Decide: {
        Node condition = decidedBy(expression());
        add(node(Form::If, std::move(condition), node(Form::Body, node(Form::Emit, near())),
                 Node()));
        return;
      }
      default: return repeat();
    }
  }

  /// The test of a loop runs several times, though it is in no loop's body.
  void repeat() {
    const Identity turns = declare({0, Kind::Counter}, number(0)).identity;
    const bool wasInLoop = std::exchange(isInLoop_, true);
    Node bound = node(Form::Choose, decidedBy(carried()), number(2), number(1));
    isInLoop_ = wasInLoop;
    add(node(
        Form::While, node(Form::Less, variable(turns), std::move(bound)),
        node(Form::Body, node(Form::Set, turns, node(Form::Add, variable(turns), number(1))))));
  }

  /// Two closures are kept, so that one outlives a further turn or call of what made it.
  void keepClosure() {
    const auto declareSlot = [&] {
      return inScope(
                 0,
                 [&] {
                   return declare({0, Kind::Helper, 1}, node(Form::Function, Node(), number(0)));
                 })
          .identity;
    };
    const Identity older = declareSlot();
    const Identity newer = declareSlot();
    Node made;
    if (const std::size_t way = random_.below(3); way == 0) {
      made = closure();
    } else if (way == 1) {
      made = calledAtOnce(true);
    } else {
      const Binding maker = declareHelper(true);
      made = called(variable(maker.identity), maker);
    }
    add(node(Form::Set, older, variable(newer)));
    add(node(Form::Set, newer, std::move(made)));
  }

  /// Several in a row, which call one helper.
  void guards() {
    const Binding shared = declareHelper(false);
    for (auto count = random_.between(2, odds::mostTurns); count > 0; --count) {
      Node left = valueOf(shared);
      returnIf(node(Form::Less, std::move(left), constant()));
    }
  }

  void returnIf(Node condition) {
    add(node(Form::If, std::move(condition), node(Form::Body, node(Form::Return, constant())),
             Node()));
  }

  void assign(Node value) {
    const std::optional<Binding> target = pick({Kind::Number, Kind::Box}, Favour::Far);
    if (target->kind == Kind::Box)
      return add(node(Form::SetFirst, variable(target->identity), std::move(value)));
    if (chance(odds::half)) value = node(Form::Add, variable(target->identity), std::move(value));
    add(node(Form::Set, target->identity, std::move(value)));
  }

  // Hurdles: what code must be moved past

  void hurdleBefore() {
    enum Choice { Source, Guard, Effect, Assign };
    --hurdlesLeft_;
    switch (
        weighted(std::array{5U, mayReturn_ ? 2U : 0U, 1U, with(Feature::Assignment, 2)}, random_)) {
      case Source: declareSource(); return;
      case Guard: return returnIf(test(false));
      case Effect: return add(node(Form::Emit, near()));
      default: return assign(near());
    }
  }

  void hurdleAround(const std::function<void()>& fill) {
    enum Choice { Block, Branch, Loop, Try, Handler };
    --hurdlesLeft_;
    const std::size_t choice =
        weighted(std::array{3U, 4U, with(Feature::Loops, 4), with(Feature::Exceptions, 1),
                            with(Feature::Exceptions, 1)},
                 random_);
    const auto body = [&] {
      fill();
      return close();
    };
    if (choice == Loop) return loop(body);
    Node head = choice == Branch ? test(true) : near();
    scopes_.emplace_back();
    if (choice == Block) return add(node(Form::Block, body()));
    if (choice == Branch) return add(node(Form::If, std::move(head), body(), Node()));
    if (choice == Try) {
      Node tried = body();
      return add(node(Form::Try, nextIdentity_++, std::move(tried), Node()));
    }
    const Identity thrown = bind(Kind::Number, odds::half).identity;
    add(node(Form::Try, thrown, node(Form::Body, node(Form::Throw, std::move(head))), body()));
  }

  void loop(const std::function<Node()>& body) {
    // The head may name a variable, which the body can then hide.
    Node from = number(0);
    if (chance(odds::sometimes)) from = node(Form::Choose, test(true), number(0), number(1));
    scopes_.emplace_back();
    const Identity count = bind(Kind::Counter, odds::sometimes).identity;
    const bool wasInLoop = std::exchange(isInLoop_, true);
    add(node(Form::For, count, std::move(from), number(2), body()));
    isInLoop_ = wasInLoop;
  }

  bool allows(Feature feature) const { return !without_.has(feature); }
  unsigned with(Feature feature, unsigned weight) const { return allows(feature) ? weight : 0; }
  bool chance(double odds) { return random_.chance(odds); }

  Features without_;
  Random& random_;
  std::vector<Scope> scopes_;
  /// The first of those that belong to the innermost function.
  std::size_t ownScopes_ = 0;
  Identity nextIdentity_ = 0;
  bool mayReturn_ = false;
  bool isInLoop_ = false;
  bool hasEntry_ = false;
  std::uint64_t linksLeft_ = random_.between(1, odds::mostLinks);
  std::int64_t hurdlesLeft_ = static_cast<std::int64_t>(random_.between(1, odds::mostHurdles));
  /// Each program has its own layout.
  double shareAtTop_ = random_.among(std::array{0.0, odds::half, 1.0, 1.0});
};

}  // namespace

Node draftHelpers(Features without, Random& random) {
  return HelperDrafter(without, random).program();
}

}  // namespace closurecheck::programs::detail
