#pragma once

// Terms hold no names, so a closure that was made from another gets them by comparison.

#include <set>

#include "closurecheck/wording.h"

namespace closurecheck::detail {

/// An empty or missing name is one that is yet to be chosen.
struct NamedClosure {
  Closure closure;
  /// In the order of `Wording::bound`.
  std::vector<std::string> bound = {};
  FreeNames free = {};

  /// Each once, in the order of the alphabet.
  std::vector<std::string> names() const;
  void rename(const std::string& from, const std::string& to);
};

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
