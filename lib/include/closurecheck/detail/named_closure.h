#pragma once

// Terms hold no names, so a closure that was made from another gets them by comparison.

#include <set>

#include "closurecheck/named.h"
#include "closurecheck/wording.h"

namespace closurecheck::detail {

/// How to tell where a variable comes from, if it is in no part that the two closures share.
enum class Match {
  /// A binder has a body of the same shape, and a free variable the same index.
  ByShape,
  /// It has the same place among its like.
  ByPlace,
};

/// Each variable has the name of the one in `original` that it seems to come from. A name may
/// capture.
NamedClosure withNamesOf(const NamedClosure& original, const Closure& closure, Match match);

/// The free variables of what the closure denotes, with those of unused entries.
std::set<Index> freeVariablesOf(const Closure& closure);

}  // namespace closurecheck::detail
