// A draft is one value's way from a variable to the output. It goes through a few *links*, such as
// a helper or a temporary, each of which has one use. That use stands among binders which the
// output needs too, so an optimiser that shortens the way must move code past them. As in
// expressions.cpp, no call has two arguments that draw.

#include "helpers.h"

#include <algorithm>
#include <functional>
#include <optional>

#include "helper_scopes.h"

namespace closurecheck::programs::detail {
namespace {

class HelperDrafter : HelperScopes {
 public:
  HelperDrafter(Features without, Random& random) : HelperScopes(without, random) {}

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
  // Links

  /// Where a link is declared. It can see only what has been bound there and further out.
  std::size_t outerScope() {
    if (chance(shareAtTop_)) return 0;
    return chance(odds::half) && scopes_.size() > 1 ? scopes_.size() - 2
                                                    : random_.below(scopes_.size());
  }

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
    enum Choice { Emit, Let, Return, Do, Assign, Keep, Guards, Decide, Repeat, Start };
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
                             allows(Feature::Loops) ? with(Feature::Assignment, 1) : 0U,
                             with(Feature::Loops, 1)};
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
      case Repeat: return repeat();
      default: return startLoop();
    }
  }

  /// The way ends in the head of a loop, whose body has a variable of its own.
  void startLoop() {
    Node from = node(Form::Choose, decidedBy(carried()), number(0), number(1));
    scopes_.emplace_back();
    const Identity count = bind(Kind::Counter, odds::half).identity;
    declare({0, Kind::Number, 1}, near());
    add(node(Form::For, count, std::move(from), number(2), close()));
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
      returnIf(decidedBy(valueOf(shared)));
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
      // This variable can hide a name of the head.
      if (chance(odds::sometimes)) declare({0, Kind::Number, 1}, constant());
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
    if (chance(odds::half)) from = node(Form::Choose, test(true), number(0), number(1));
    scopes_.emplace_back();
    const Identity count = bind(Kind::Counter, odds::sometimes).identity;
    const bool wasInLoop = std::exchange(isInLoop_, true);
    add(node(Form::For, count, std::move(from), number(2), body()));
    isInLoop_ = wasInLoop;
  }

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
