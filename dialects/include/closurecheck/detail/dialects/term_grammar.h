#pragma once

// Terms in a syntax that is given by patterns, as a dialect file gives it.

#include <functional>

#include "closurecheck/detail/pattern.h"
#include "closurecheck/syntax.h"

namespace closurecheck::detail {

/// How terms are written.
struct TermGrammar {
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
  /// As in `x@1`, which passes over the nearest `x`. A count of 0 is left out.
  bool countsNamesakes() const { return hasNames() && variable.has(Hole::Index); }
  bool hasTypes() const { return lambda.has(Hole::Type) || (let && let->has(Hole::Type)); }
};

/// How a case for numbers writes its free variables.
struct Literals {
  Pattern number{"{value}", {Hole::Value}};
  /// Empty unless cases have the operator.
  std::optional<Pattern> operation = {};
};

/// How terms are read.
struct AnswerGrammar {
  TermGrammar terms;
  /// Whether `xy` is two names.
  bool hasOneLetterNames = false;
  /// What a name may hold besides letters, digits, `_` and `'`.
  std::string nameCharacters = {};
  /// Whether the body of a λ ends at the first whole term, as in `(\x.x y)` for `(\x.x) y`.
  bool hasShortBodies = false;
  /// Each is one name, whatever it is made of. The longest come first.
  std::vector<std::string> words = {};
  /// Whether a number stands for its Church numeral.
  bool hasNumerals = false;
};

/// Thrown for a term that a grammar cannot hold: it needs more names than there are, or
/// has no type, or is absurdly long.
struct Unwritable {};

/// Gives a name that is not taken. No more than `mostTaken` are. Throws Unwritable.
using NamePicker = std::function<std::string(const std::function<bool(const std::string&)>& isTaken,
                                             std::size_t mostTaken)>;

/// Where the grammar has a `let`, `isLet` is asked of each redex in turn. Free variables that
/// `freeNames` lacks are added to it, unless they are `literals`. Throws Unwritable.
std::string writeTerm(const Term& term, const TermGrammar& grammar, const NamePicker& pick,
                      const std::function<bool()>& isLet, FreeNames& freeNames,
                      const Literals* literals = nullptr);

struct ReadTerm {
  /// Empty if no term starts the text.
  std::optional<Term> term;
  /// Where the term ends, or where reading stopped.
  std::size_t end;
  std::vector<std::string_view> bound = {};
  /// The free names that it was not told of.
  FreeNames unknownNames = {};
};

/// Reads the term that starts a text. It forgives blanks, further parentheses, `λ` for `\`, several
/// names after one λ, and types on binders. Free names that are not in `names` get the indices from
/// `unknownFree` up.
ReadTerm readTerm(std::string_view text, const AnswerGrammar& grammar, const FreeNames& names,
                  Index unknownFree);

}  // namespace closurecheck::detail
