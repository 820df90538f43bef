#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "closurecheck/term.h"

namespace closurecheck {

/// The ways to write a value; docs/syntaxes.md gives each grammar.
enum class Notation { DeBruijn, Named, Sexp, Json, Blc };

inline constexpr std::array allNotations{Notation::DeBruijn, Notation::Named, Notation::Sexp,
                                         Notation::Json, Notation::Blc};

/// A notation, and the number that stands for the nearest binder.
struct Syntax {
  Notation notation = Notation::DeBruijn;
  /// 0 or 1. Named terms and binary lambda calculus ignore it.
  Index indexBase = 0;
  /// Writes λ in place of the backslash of a named term. Both are always read.
  bool greekLambda = false;

  /// Whether the notation writes indices as numbers.
  bool hasNumbers() const { return notation != Notation::Named && notation != Notation::Blc; }
  friend bool operator==(const Syntax& a, const Syntax& b) = default;
};

/// The name that the command line uses: `debruijn`, `debruijn1`, `named`, `named-lambda` and so on.
std::string name(Syntax syntax);

/// The inverse of `name`. A trailing `0` is allowed too.
std::optional<Syntax> syntaxNamed(std::string_view text);

/// The names of a named term's free variables, by index.
using FreeNames = std::map<Index, std::string>;

namespace detail {
/// Free index i is called `free<i>` unless it has been given a name.
inline constexpr std::string_view freePrefix = "free";

/// Printed text, with its backslashes as the syntax writes them.
std::string withLambdas(std::string text, Syntax syntax);
}  // namespace detail

}  // namespace closurecheck
