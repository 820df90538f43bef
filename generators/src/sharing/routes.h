#pragma once

// Terms that reach one cell several times, by many routes. A variable is named by its level, which
// counts binders from the outside.

#include <optional>
#include <vector>

#include "closurecheck/random.h"
#include "closurecheck/term.h"

namespace closurecheck::detail {

class RouteWriter {
 public:
  /// A route puts at most `farthest` binders between a variable and its use.
  RouteWriter(Random& random, Size farthest);

  /// A term, under `depth` binders, that evaluates some of the variables, and mostly more than
  /// once. If each is the identity, so is its value.
  Term uses(const std::vector<Index>& levels, Index depth, int budget);
  /// A term whose value is that of the variable.
  Term reach(Index level, Index depth, int budget);

  /// A value that is only there to be passed over.
  Term filler();

 private:
  enum class Route { Direct, Alias, Call, First, Second, Captured, Paired, Far, Count };

  Term use(const std::vector<Index>& levels, Index depth);

  Random& random_;
  Size farthest_;
  // A loss of sharing compounds only if every use takes the corner where it happens, so some terms
  // keep to one route, or have an argument pending at each use.
  std::optional<Route> onlyRoute_;
  double shareWithArgument_;
};

}  // namespace closurecheck::detail
