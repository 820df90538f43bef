#pragma once

// Terms that reach one cell several times, by many routes. A variable is named by its level, which
// counts binders from the outside.

#include <optional>
#include <vector>

#include "closurecheck/detail/terms.h"
#include "closurecheck/random.h"
#include "closurecheck/term.h"

namespace closurecheck::detail {

inline Term selector(Index kept) { return under(2, Term::var(kept)); }
inline Term calledWith(Term function, Term first, Term second) {
  return Term::app(Term::app(std::move(function), std::move(first)), std::move(second));
}

inline std::vector<Index> withLevel(std::vector<Index> levels, Index added) {
  levels.push_back(added);
  return levels;
}

class RouteWriter {
 public:
  /// A route puts at most `farthest` binders between a variable and its use.
  RouteWriter(Random& random, Size farthest)
      : random_(random),
        farthest_(farthest),
        shareWithArgument_(random.among(std::array{0., .3, 1.})) {
    if (random.flip())
      onlyRoute_ = static_cast<Route>(random.below(static_cast<std::uint64_t>(Route::Count)));
  }

  /// A term, under `depth` binders, that evaluates some of the variables, and mostly more than
  /// once. If each is the identity, so is its value.
  Term uses(const std::vector<Index>& levels, Index depth, int budget) {
    if (budget <= 0) return use(levels, depth);
    enum Way { InTurn, ThroughLet, ThroughAlias, InFunctionCalledTwice, AsTwoArguments };
    const Way way = random_.among(std::array{InTurn, InTurn, InTurn, ThroughLet, ThroughAlias,
                                             InFunctionCalledTwice, AsTwoArguments});
    const int rest = static_cast<int>(random_.below(budget));
    if (way == InFunctionCalledTwice) {
      const Term call = Term::app(Term::var(0), filler());
      return letIn(Term::lam(uses(levels, depth + 1, rest)), Term::app(call, call));
    }
    const Term first = way == ThroughAlias ? use(levels, depth) : uses(levels, depth, rest);
    if (way == InTurn) return Term::app(first, uses(levels, depth, budget - 1 - rest));
    if (way == AsTwoArguments) {
      const Term second = use(levels, depth);
      return calledWith(under(2, uses({depth, depth + 1}, depth + 2, 1)), first, second);
    }
    const std::vector<Index> inScope =
        way == ThroughLet ? withLevel(levels, depth) : std::vector{depth};
    return letIn(first, uses(inScope, depth + 1, std::max(1, budget - 1)));
  }

  /// A term whose value is that of the variable.
  Term reach(Index level, Index depth, int budget) {
    const Route route = budget <= 0 ? Route::Direct
                                    : onlyRoute_.value_or(static_cast<Route>(
                                          random_.below(static_cast<std::uint64_t>(Route::Count))));
    if (route == Route::Direct) return Term::var(depth - 1 - level);
    // Each draw is a statement, since compilers differ in the order in which they evaluate
    // arguments.
    const Term unused = filler();
    const Size binders = route == Route::Far ? random_.between(1, farthest_)
                         : route == Route::Captured || route == Route::Paired ? 1
                                                                              : 0;
    Term inner = reach(level, depth + binders, budget - 1);
    switch (route) {
      case Route::Alias: return letIn(inner, reach(depth, depth + 1, budget - 1));
      case Route::Call: return Term::app(identityTerm(), inner);
      case Route::First: return calledWith(selector(1), inner, unused);
      case Route::Second: return calledWith(selector(0), unused, inner);
      case Route::Captured: return letIn(Term::lam(inner), Term::app(Term::var(0), unused));
      case Route::Paired: return letIn(selector(1), calledWith(Term::var(0), inner, unused));
      default:
        for (Size i = 0; i < binders; ++i) inner = letIn(unused, std::move(inner));
        return inner;
    }
  }

  /// A value that is only there to be passed over.
  Term filler() { return random_.flip() ? identityTerm() : selector(0); }

 private:
  enum class Route { Direct, Alias, Call, First, Second, Captured, Paired, Far, Count };

  Term use(const std::vector<Index>& levels, Index depth) {
    const Index level = random_.among(levels);
    const Term reached = reach(level, depth, onlyRoute_ ? 1 : static_cast<int>(random_.below(3)));
    return random_.chance(shareWithArgument_) ? Term::app(reached, identityTerm()) : reached;
  }

  Random& random_;
  Size farthest_;
  // A loss of sharing compounds only if every use takes the corner where it happens, so some terms
  // keep to one route, or have an argument pending at each use.
  std::optional<Route> onlyRoute_;
  double shareWithArgument_;
};

}  // namespace closurecheck::detail
