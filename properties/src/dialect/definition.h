#pragma once

// A dialect file, read and checked.

#include <optional>
#include <set>

#include "closurecheck/detail/option_table.h"
#include "engine/src/extent.h"
#include "runners/src/dialect/connection.h"

namespace closurecheck::detail {

/// How terms are written.
struct TermSpelling {
  Pattern variable{"{name}", {Hole::Name}};
  Pattern lambda{"\\{name}.{body}", {Hole::Name, Hole::Body}};
  Pattern apply{"{function} {argument}", {Hole::Function, Hole::Argument}};
  Pattern group{"({term})", {Hole::Term}};
  /// Whether `group` goes around a λ that is applied, and around an argument that is no variable.
  bool groupsParts = true;

  std::optional<Pattern> let = {};
  /// Whether the name of a `let` is in scope in its own value.
  bool isLetRecursive = false;
  /// For a language whose functions hold statements: what a body ends with, and a `let` before
  /// that.
  std::optional<Pattern> result = {};
  std::optional<Pattern> letStatement = {};

  std::string baseType = "o";
  Pattern arrow{"{from} -> {to}", {Hole::From, Hole::To}};

  bool hasNames() const { return variable.has(Hole::Name); }
  bool hasTypes() const { return lambda.has(Hole::Type) || (let && let->has(Hole::Type)); }
};

/// How terms are read.
struct AnswerSpelling {
  TermSpelling terms;
  /// Whether `xy` is two names.
  bool hasOneLetterNames = false;
  /// What a name may hold besides letters, digits, `_` and `'`.
  std::string nameCharacters = {};
  /// Whether the body of a λ ends at the first whole term, as in `(\x.x y)` for `(\x.x) y`.
  bool hasShortBodies = false;
};

struct DialectDefinition : Connection {
  std::string name;
  std::string description;
  std::vector<Setting> defaults;
  /// Limits that are known beforehand. Unlike a stated bound, they demand nothing.
  Extent limits = noBounds;

  /// Empty where cases or answers are in one of our own syntaxes.
  std::optional<TermSpelling> terms;
  std::optional<AnswerSpelling> answers;
  std::string alphabet = "abcdefghijklmnopqrstuvwxyz";
  std::set<std::string> reserved;
  /// Whether a case is sent under a λ for each of its free variables.
  bool bindsFree = false;
  /// What goes around a term. Each case takes one.
  std::vector<Pattern> cases{{"{term}", {Hole::Term}}};
  std::optional<Pattern> comment;

  /// Whether cases are programs for a language's own evaluator.
  bool writesPrograms() const { return !prelude.empty() || !loop.empty(); }
};

/// Throws ParseError.
DialectDefinition definitionOf(const std::vector<TomlEntry>& entries);

/// The files of properties/dialects, which the build writes into a source file.
const BuiltInDialects& builtInFiles();

}  // namespace closurecheck::detail
