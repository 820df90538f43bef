// A draft is one outer variable, and a scope or two whose own variables can take its name. The
// outer one is used where a tool may confuse the two: just before such a scope, in its head,
// through a function that it calls, and after it. There is nothing else, so a start of a tool takes
// many drafts, and a failure has little to lose. As in expressions.cpp, no call has two arguments
// that draw.

#include <utility>

#include "helper_scopes.h"

namespace closurecheck::programs::detail {
namespace {

class NamesakeDrafter : HelperScopes {
 public:
  NamesakeDrafter(Features without, Random& random) : HelperScopes(without, random) {}

  Node program() {
    enum Choice { Variable, Parameter, Nothing };
    scopes_.emplace_back();
    switch (weighted(std::array{7U, 1U, 2U}, random_)) {
      case Variable: useOuter(declareHolder(constant(), odds::half)); break;
      case Parameter: callWith(constant(), [&](const Binding& own) { useOuter(own); }); break;
      // A tool may rename a variable only if it hides another, and go wrong on the others.
      default: innerScope(std::nullopt);
    }
    return close();
  }

 private:
  /// Fills the body that follows a head, whose variable it is given.
  using Fill = std::function<void(const Binding&)>;

  void useOuter(const Binding& outer) {
    outer_ = outer;
    homeOfOuter_ = scopes_.size() - 1;
    if (chance(odds::seldom)) emit(valueOf(outer));
    if (chance(odds::sometimes)) assign(outer);
    innerScope(outer);
    if (chance(odds::seldom)) innerScope(outer);
    if (chance(odds::seldom)) assign(outer);
  }

  /// It holds a number, as such or in a function or a box.
  Binding declareHolder(Node value, double oddsOfShowing) {
    constexpr std::array kinds{Kind::Number, Kind::Helper, Kind::Box};
    const Kind kind = kinds.at(weighted(std::array{7U, 2U, with(Feature::Data, 1)}, random_));
    if (kind == Kind::Helper) value = node(Form::Function, Node(), std::move(value));
    if (kind == Kind::Box) value = node(Form::Pair, std::move(value), constant());
    return declare({0, kind, oddsOfShowing}, std::move(value));
  }

  // Scopes

  void innerScope(const std::optional<Binding>& around) {
    enum Choice { Block, Branch, Loop, Function, Handler, Try };
    const std::array weights{3U,
                             2U,
                             with(Feature::Loops, 6),
                             5U,
                             with(Feature::Exceptions, 2),
                             with(Feature::Exceptions, 1)};
    const Fill afterHead = [&](const Binding& own) {
      const bool isUsed = chance(odds::half);
      if (isUsed) useInner(own);
      if (!isUsed || chance(odds::seldom)) declareInner();
    };
    Node head = around && chance(odds::half) ? valueOf(*around) : constant();
    switch (weighted(weights, random_)) {
      case Block: return add(node(Form::Block, bodyWithInner()));
      case Branch: return add(node(Form::If, holds(std::move(head)), bodyWithInner(), Node()));
      case Loop: return loop(std::move(head), afterHead);
      case Function: return callWith(std::move(head), afterHead);
      case Handler: return handle(std::move(head), afterHead);
      default: return attempt(std::move(head));
    }
  }

  Node bodyWithInner() {
    scopes_.emplace_back();
    declareInner();
    return close();
  }

  void loop(Node head, const Fill& fill) {
    Node from = head.form == Form::Number
                    ? number(0)
                    : node(Form::Choose, holds(std::move(head)), number(0), number(1));
    scopes_.emplace_back();
    // Most ways of writing a loop need a count that is never assigned.
    const Binding count =
        bind(chance(odds::mostly) ? Kind::Counter : Kind::Number, odds::sometimes);
    const Target outer = std::exchange(target_, Target::Loop);
    fill(count);
    target_ = outer;
    add(node(Form::For, count.identity, std::move(from), number(2), close()));
  }

  void callWith(Node argument, const Fill& fill) {
    const bool isDefault = allows(Feature::Defaults) && chance(odds::sometimes);
    const Kind kind = chance(odds::sometimes) ? Kind::Helper : Kind::Number;
    if (kind == Kind::Helper) argument = node(Form::Function, Node(), std::move(argument));
    scopes_.emplace_back();
    const Binding parameter = bind(kind, odds::sometimes);
    const Target outer =
        std::exchange(target_, allows(Feature::Return) ? Target::Function : Target::None);
    fill(parameter);
    target_ = outer;
    Node function = node(Form::Function, node(Form::Parameter, parameter.identity), close());
    function.parts.push_back(constant());
    if (isDefault) function.parts[0].parts.push_back(argument);
    if (chance(odds::half))
      function = variable(declare({0, Kind::Helper}, std::move(function)).identity);
    Node call = node(Form::Call, std::move(function));
    if (!isDefault) call.parts.push_back(std::move(argument));
    // A second call keeps it from being inlined.
    if (call.parts[0].form == Form::Variable && chance(odds::sometimes)) emit(call);
    add(node(chance(odds::half) ? Form::Do : Form::Emit, std::move(call)));
  }

  void handle(Node thrown, const Fill& fill) {
    scopes_.emplace_back();
    const Binding caught = bind(Kind::Number, odds::sometimes);
    fill(caught);
    add(node(Form::Try, caught.identity, node(Form::Body, node(Form::Throw, std::move(thrown))),
             close()));
  }

  /// Its handler is outside the scope of what it tries.
  void attempt(Node inHandler) {
    Node tried = bodyWithInner();
    tried.parts.push_back(node(Form::Throw, constant()));
    add(node(Form::Try, nextIdentity_++, std::move(tried),
             node(Form::Body, node(Form::Emit, std::move(inHandler)))));
  }

  // What goes on inside

  void declareInner() {
    enum Choice { Constant, Near, Reached };
    const std::size_t choice = weighted(std::array{4U, 1U, outer_ ? 2U : 0U}, random_);
    Node value = choice == Constant ? constant() : choice == Near ? near() : valueOf(reader());
    useInner(declareHolder(std::move(value), odds::sometimes));
  }

  void useInner(const Binding& inner) {
    enum Choice { Emit, Assign, Capture, Keep, Reach, Jump };
    const std::array weights{4U,
                             1U,
                             1U,
                             with(Feature::Assignment, 3),
                             outer_ ? 2U : 0U,
                             target_ != Target::None ? 1U : 0U};
    do {
      switch (weighted(weights, random_)) {
        case Emit: emit(valueOf(inner)); break;
        case Assign: assign(inner); break;
        case Capture: emit(node(Form::Call, closureOver(inner))); break;
        case Keep: keep(closureOver(inner)); break;
        case Reach: emit(valueOf(reader())); break;
        default: jump(inner);
      }
    } while (furtherUses_-- > 0);
    // A tool that makes a function of a loop's body has to carry each jump out of that.
    while (target_ == Target::Loop && chance(odds::sometimes)) jump(inner);
    if (std::exchange(nests_, false)) innerScope(chance(odds::half) ? inner : outer_);
  }

  /// Through it an inner scope reads the outer variable, without naming that.
  Binding reader() {
    const auto declareOne = [&] {
      return declare({0, Kind::Helper, odds::seldom}, closureOver(outer_.value()));
    };
    if (!reader_) reader_ = inScope(homeOfOuter_, declareOne);
    return *reader_;
  }

  Node closureOver(const Binding& captured) {
    Node body;
    if (captured.kind == Kind::Number && allows(Feature::Assignment) && chance(odds::sometimes))
      body.parts.push_back(node(Form::Set, captured.identity,
                                node(Form::Add, variable(captured.identity), number(1))));
    return node(Form::Function, std::move(body), valueOf(captured));
  }

  /// It is called in the next turn of a loop, and at the end.
  void keep(Node closure) {
    const auto declareOne = [&] {
      return declare({0, Kind::Helper, 1}, node(Form::Function, Node(), number(0)));
    };
    if (!keeper_) keeper_ = inScope(homeOfOuter_, declareOne);
    if (target_ == Target::Loop) emit(valueOf(*keeper_));
    add(node(Form::Set, keeper_->identity, std::move(closure)));
  }

  /// It happens in one turn of a loop, or always, or never.
  void jump(const Binding& inner) {
    Node leave = target_ == Target::Function
                     ? node(Form::Return, constant())
                     : node(chance(odds::half) ? Form::Break : Form::Continue);
    Node value = valueOf(inner);
    Node isNow = node(Form::Equal, std::move(value), number(chance(odds::half) ? 0 : 1));
    if (inner.kind != Kind::Counter && chance(odds::half)) isNow = holds(std::move(isNow.parts[0]));
    add(node(Form::If, std::move(isNow), node(Form::Body, std::move(leave)), Node()));
  }

  void emit(Node value) { add(node(Form::Emit, std::move(value))); }

  void assign(const Binding& target) {
    if (target.kind == Kind::Box) add(node(Form::SetFirst, variable(target.identity), constant()));
    if (target.kind == Kind::Number && allows(Feature::Assignment))
      add(node(Form::Set, target.identity, constant()));
  }

  static Node holds(Node value) {
    return node(Form::Less, std::move(value), number(3 * odds::largestConstant));
  }

  std::optional<Binding> outer_;
  std::size_t homeOfOuter_ = 0;
  std::optional<Binding> reader_;
  std::optional<Binding> keeper_;
  /// What a jump would leave.
  enum class Target { None, Loop, Function } target_ = Target::None;
  bool nests_ = chance(odds::sometimes);
  std::int64_t furtherUses_ = static_cast<std::int64_t>(random_.below(3));
};

}  // namespace

Node draftNamesakes(Features without, Random& random) {
  return NamesakeDrafter(without, random).program();
}

}  // namespace closurecheck::programs::detail
