#pragma once

// Answering in the notation and names of the question.

#include <string>
#include <vector>

#include "closurecheck/closure.h"
#include "closurecheck/syntax.h"

namespace closurecheck {

/// The ways to write a named abstraction; docs/syntaxes.md shows each.
enum class LambdaStyle { Backslash, Greek, Latex, Fun, FunArrow, Fn, JavaScript, Python, Scheme };

/// What a text says beyond its value. `ParseOptions::wording` fills it in.
struct Wording {
  Syntax syntax;
  /// That of the first abstraction.
  LambdaStyle style = LambdaStyle::Backslash;
  FreeNames free;
  /// The names of entries and binders, closure by closure: its entries, then its binders from the
  /// outside in and from left to right, then the closures of its entries.
  std::vector<std::string> bound;
  /// Those free names that occur in a definition of a `let`, where they are likely slips.
  std::vector<std::string> freeInDefinitions;
};

/// The value that was read, as it was worded. Throws LimitExceeded past `longestText`.
std::string printAsWritten(const Value& value, const Wording& wording);

/// A term that `question` reduces to. Each binder has the name of the one that it descends from,
/// with primes where that name would capture. Throws LimitExceeded past `longestText`.
std::string printAnswer(const Term& answer, const Closure& question, const Wording& wording);

}  // namespace closurecheck
