#pragma once

#include <cstddef>
#include <functional>
#include <set>
#include <string>

#include "closurecheck/closure.h"
#include "closurecheck/syntax.h"

namespace closurecheck {

/// The value as one line. Throws LimitExceeded past `longestText`.
std::string print(const Value& value, Syntax syntax = {});

/// The same, cut to `width` characters with `...`. Its time depends on `width` alone.
std::string abbreviate(const Value& value, std::size_t width, Syntax syntax = {});

/// Chooses the names of a named term.
struct Naming {
  FreeNames free;
  /// Names a binder or an entry. Any name outside `taken` keeps the meaning.
  std::function<std::string(const std::set<std::string>& taken)> binder;
};

/// The value in named notation with chosen names. Takes quadratic time in the depth of binders.
std::string print(const Value& value, const Naming& naming);

/// A Graphviz drawing in which each index points at its binder or entry, and entries that the value
/// does not use are grey. Throws LimitExceeded past `longestText`.
std::string toDot(const Value& value);

}  // namespace closurecheck
