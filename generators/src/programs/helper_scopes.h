#pragma once

#include <algorithm>
#include <functional>
#include <iterator>
#include <optional>

#include "helpers.h"
#include "odds.h"

namespace closurecheck::programs::detail {

/// The open scopes of a program of helpers or of namesakes while it is drafted, and the small
/// expressions that read their variables.
class HelperScopes {
 protected:
  HelperScopes(Features without, Random& random) : without_(without), random_(random) {}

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

  bool allows(Feature feature) const { return !without_.has(feature); }
  unsigned with(Feature feature, unsigned weight) const { return allows(feature) ? weight : 0; }
  bool chance(double odds) { return random_.chance(odds); }

  Features without_;
  Random& random_;
  std::vector<Scope> scopes_;
  /// The first of those that belong to the innermost function.
  std::size_t ownScopes_ = 0;
  Identity nextIdentity_ = 0;
};

}  // namespace closurecheck::programs::detail
