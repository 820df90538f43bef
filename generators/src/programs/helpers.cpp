// Whenever this draft needs a call it mostly declares a new helper, in any scope around the call,
// and it often does the same for a variable. So most names have one use, and an inliner moves their
// values past the binders in between. As in expressions.cpp, no call has two arguments that draw.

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
    for (auto count = random_.between(1, 2); count > 0; --count) {
      if (chance(odds::half)) statement();
      const Binding entry = helpersLeft_ > 0
                                ? declareHelper()
                                : pick({Kind::Helper}).value_or(scopes_[0].bindings[0]);
      // A function that is called twice stays, and others are inlined into it.
      for (auto calls = random_.between(1, 2); calls > 0; --calls)
        add(node(Form::Emit, valueOf(entry)));
    }
    // A second use keeps a variable or a helper from being inlined whole.
    for (const Binding& binding : std::vector(scopes_[0].bindings)) {
      if (chance(odds::sometimes)) add(node(Form::Emit, valueOf(binding)));
    }
    return close();
  }

 private:
  /// A box is a pair of numbers, which an optimiser does not take for a constant.
  enum class Kind { Number, Counter, Box, Helper };
  struct Binding {
    Identity identity;
    Kind kind;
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

  Identity bind(Kind kind) {
    scopes_.back().bindings.push_back({nextIdentity_, kind});
    return nextIdentity_++;
  }

  void declare(Kind kind, Node value) { add(node(Form::Let, bind(kind), std::move(value))); }

  Node close() {
    Node body{Form::Body, std::move(scopes_.back().statements)};
    scopes_.pop_back();
    return body;
  }

  /// Those of the innermost scope and of the outermost are the likeliest.
  std::optional<Binding> pick(std::initializer_list<Kind> kinds) {
    constexpr std::uint64_t favour = 3;
    std::optional<Binding> picked;
    std::uint64_t total = 0;
    for (const Scope& scope : scopes_) {
      const std::uint64_t weight = &scope == &scopes_.back()  ? favour
                                   : &scope == scopes_.data() ? 2
                                                              : 1;
      for (const Binding& binding : scope.bindings) {
        if (std::count(kinds.begin(), kinds.end(), binding.kind) == 0) continue;
        total += weight;
        if (random_.below(total) < weight) picked = binding;
      }
    }
    return picked;
  }

  // Expressions

  Node constant() {
    return number(static_cast<std::int32_t>(random_.between(1, odds::largestConstant)));
  }

  Node newBox() {
    Node first = leaf();
    return node(Form::Pair, std::move(first), constant());
  }

  Node box() {
    const std::optional<Binding> known = pick({Kind::Box});
    return known && chance(odds::mostly) ? variable(known->identity) : newBox();
  }

  Node valueOf(const Binding& binding) {
    Node value = variable(binding.identity);
    if (binding.kind == Kind::Box)
      return node(chance(odds::mostly) ? Form::First : Form::Second, std::move(value));
    if (binding.kind != Kind::Helper) return value;
    value = node(Form::Call, std::move(value));
    for (const Kind kind : binding.parameters)
      value.parts.push_back(kind == Kind::Box         ? box()
                            : chance(odds::sometimes) ? constant()
                            : chance(odds::seldom)    ? call()
                                                      : leaf());
    return binding.givesClosure ? node(Form::Call, std::move(value)) : value;
  }

  Node leaf() {
    if (sourcesLeft_ > 0 && chance(odds::sometimes)) {
      --sourcesLeft_;
      return valueOf(inOuterScope([&] { return declareSource(); }));
    }
    const std::optional<Binding> known = pick({Kind::Number, Kind::Counter, Kind::Box});
    return known && chance(odds::nearlyAlways) ? valueOf(*known) : constant();
  }

  Node call() {
    if (helpersLeft_ > 0 && chance(odds::mostly)) return valueOf(declareHelper());
    const std::optional<Binding> known = pick({Kind::Helper});
    return known ? valueOf(*known) : helpersLeft_ > 0 ? valueOf(declareHelper()) : leaf();
  }

  Node test() {
    const Form form = chance(odds::mostly) ? Form::Less : Form::LessOrEqual;
    Node left = chance(odds::sometimes) ? call() : leaf();
    return node(form, std::move(left), chance(odds::mostly) ? constant() : leaf());
  }

  Node expression() {
    enum Choice { Call, Leaf, Sum, Choose };
    const std::size_t choice =
        weighted(std::array{helpersLeft_ > 0 ? 6U : 1U, 2U, 4U, 1U}, random_);
    if (choice == Call) return call();
    if (choice == Leaf) return leaf();
    Node first = choice == Choose ? test() : leaf();
    Node second = chance(odds::half) ? call() : leaf();
    if (choice == Choose) return node(Form::Choose, std::move(first), std::move(second), leaf());
    if (chance(odds::half)) std::swap(first, second);
    return node(chance(odds::mostly) ? Form::Add : Form::Subtract, std::move(first),
                std::move(second));
  }

  // Helpers

  /// Declares something before the statement that one of the open scopes is in the middle of.
  Binding inOuterScope(const std::function<Binding()>& declareOne) {
    const std::size_t home = chance(shareAtTop_)    ? 0
                             : chance(odds::mostly) ? scopes_.size() - 1
                                                    : random_.below(scopes_.size());
    std::vector<Scope> inner(std::make_move_iterator(scopes_.begin() + home + 1),
                             std::make_move_iterator(scopes_.end()));
    scopes_.resize(home + 1);
    Binding declared = declareOne();
    std::move(inner.begin(), inner.end(), std::back_inserter(scopes_));
    return declared;
  }

  Binding declareHelper() {
    --helpersLeft_;
    return inOuterScope([&] {
      Binding helper{nextIdentity_++, Kind::Helper, {}, chance(odds::seldom)};
      for (auto count = weighted(std::array{3U, 6U, 2U}, random_); count > 0; --count)
        helper.parameters.push_back(
            allows(Feature::Data) && chance(odds::sometimes) ? Kind::Box : Kind::Number);
      add(node(Form::Let, helper.identity, function(helper.parameters, helper.givesClosure)));
      return scopes_.back().bindings.emplace_back(helper);
    });
  }

  Node function(const std::vector<Kind>& parameters, bool givesClosure) {
    Node made{Form::Function};
    scopes_.emplace_back();
    for (const Kind kind : parameters) {
      Node parameter{Form::Parameter};
      const bool isLast = made.parts.size() + 1 == parameters.size();
      if (isLast && kind == Kind::Number && allows(Feature::Defaults) && chance(odds::seldom)) {
        // A default cannot see the variables of the body, so none is declared for it.
        const std::uint64_t sources = std::exchange(sourcesLeft_, 0);
        parameter.parts.push_back(leaf());
        sourcesLeft_ = sources;
      }
      parameter.variable = bind(kind);
      made.parts.push_back(std::move(parameter));
    }
    const bool mayReturn = std::exchange(mayReturn_, !givesClosure && allows(Feature::Return));
    while (statementsLeft_ > 0 && chance(odds::half)) statement();
    Node result = givesClosure ? function({}, false) : expression();
    mayReturn_ = mayReturn;
    made.parts.push_back(close());
    made.parts.push_back(std::move(result));
    return made;
  }

  // Statements

  /// A variable for helpers to capture.
  Binding declareSource() {
    const bool isBox = allows(Feature::Data) && chance(odds::half);
    declare(isBox ? Kind::Box : Kind::Number, isBox                ? newBox()
                                              : chance(odds::half) ? constant()
                                                                   : leaf());
    return scopes_.back().bindings.back();
  }

  void statement() {
    enum Choice { Value, Effect, Alias, Source, Guard, Branch, Block, Loop, Try, Assign };
    --statementsLeft_;
    const auto with = [&](Feature feature, unsigned weight) {
      return allows(feature) ? weight : 0U;
    };
    const std::array weights{5U,
                             2U,
                             2U,
                             1U,
                             mayReturn_ ? 4U : 0U,
                             4U,
                             1U,
                             with(Feature::Loops, 3),
                             with(Feature::Exceptions, 1),
                             with(Feature::Assignment, 2)};
    switch (weighted(weights, random_)) {
      case Value: return declare(Kind::Number, expression());
      case Effect:
        return add(chance(odds::half) ? node(Form::Do, call()) : node(Form::Emit, leaf()));
      case Alias: return alias();
      case Source: declareSource(); return;
      case Guard: return guards();
      case Branch: {
        Node condition = test();
        scopes_.emplace_back();
        return add(node(Form::If, std::move(condition), usefulBody(), Node()));
      }
      case Block: scopes_.emplace_back(); return add(node(Form::Block, usefulBody()));
      case Loop: return loop();
      case Try: return attempt();
      default: return assign(expression());
    }
  }

  void alias() {
    const std::optional<Binding> known = pick({Kind::Number, Kind::Box, Kind::Helper});
    if (!known) return;
    Binding same = *known;
    same.identity = nextIdentity_++;
    add(node(Form::Let, same.identity, variable(known->identity)));
    scopes_.back().bindings.push_back(same);
  }

  /// One or several in a row, which then call one helper.
  void guards() {
    const std::optional<Binding> shared =
        helpersLeft_ > 0 && chance(odds::sometimes) ? std::optional(declareHelper()) : std::nullopt;
    for (auto count = shared ? random_.between(2, odds::mostTurns) : 1; count > 0; --count) {
      Node left = shared ? valueOf(*shared) : leaf();
      Node condition = node(Form::Less, std::move(left), constant());
      Node value = shared ? constant() : expression();
      add(node(Form::If, std::move(condition),
               node(Form::Body, node(Form::Return, std::move(value))), Node()));
    }
  }

  void assign(Node value) {
    const std::optional<Binding> target =
        allows(Feature::Assignment) ? pick({Kind::Number, Kind::Box}) : std::nullopt;
    if (!target) return add(node(Form::Emit, std::move(value)));
    if (target->kind == Kind::Box)
      return add(node(Form::SetFirst, variable(target->identity), std::move(value)));
    if (chance(odds::half)) value = node(Form::Add, variable(target->identity), std::move(value));
    add(node(Form::Set, target->identity, std::move(value)));
  }

  /// Fills the scope that has been opened with something that shows outside it, and closes it.
  Node usefulBody() {
    if (statementsLeft_ > 0 && chance(odds::sometimes)) statement();
    if (helpersLeft_ > 0 && chance(odds::sometimes)) {
      add(node(Form::Do, call()));
      return close();
    }
    Node value = chance(odds::half) ? call() : expression();
    if (chance(odds::half)) {
      declare(Kind::Number, std::move(value));
      value = variable(nextIdentity_ - 1);
      if (chance(odds::half)) value = node(Form::Add, value, value);
    }
    if (mayReturn_ && chance(odds::half)) {
      add(node(Form::Return, std::move(value)));
    } else if (chance(odds::half)) {
      add(node(Form::Emit, std::move(value)));
    } else {
      assign(std::move(value));
    }
    return close();
  }

  void loop() {
    // The head may name a variable or a helper, which the body can then hide.
    Node from = number(0);
    if (chance(odds::sometimes)) from = node(Form::Choose, test(), number(0), number(1));
    scopes_.emplace_back();
    const Identity count = bind(Kind::Counter);
    add(node(Form::For, count, std::move(from), number(2), usefulBody()));
  }

  void attempt() {
    scopes_.emplace_back();
    const bool throws = chance(odds::half);
    if (throws) declare(Kind::Number, expression());
    if (throws) add(node(Form::Throw, leaf()));
    Node tried = throws ? close() : usefulBody();
    scopes_.emplace_back();
    const Identity thrown = bind(Kind::Number);
    add(node(Form::Try, thrown, std::move(tried), throws ? usefulBody() : close()));
  }

  bool allows(Feature feature) const { return !without_.has(feature); }
  bool chance(double odds) { return random_.chance(odds); }

  Features without_;
  Random& random_;
  std::vector<Scope> scopes_;
  Identity nextIdentity_ = 0;
  bool mayReturn_ = false;
  std::uint64_t helpersLeft_ = random_.between(2, odds::mostHelpers);
  std::uint64_t sourcesLeft_ = random_.between(1, odds::mostHelpers / 2);
  std::int64_t statementsLeft_ = static_cast<std::int64_t>(random_.between(1, odds::mostHelpers));
  /// Each program has its own layout.
  double shareAtTop_ = random_.among(std::array{0.0, odds::half, 1.0});
};

}  // namespace

Node draftHelpers(Features without, Random& random) {
  return HelperDrafter(without, random).program();
}

}  // namespace closurecheck::programs::detail
