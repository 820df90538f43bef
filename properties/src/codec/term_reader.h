#pragma once

#include "dialect/definition.h"

namespace closurecheck::detail {

struct ReadTerm {
  /// Empty if no term starts the text.
  std::optional<Term> term;
  /// Where the term ends, or where reading stopped.
  std::size_t end;
};

/// Reads the term that starts a text. It forgives blanks, further parentheses, `λ` for `\`, several
/// names after one λ, and types on binders. A free name that is not in `names` is `unknownFree`.
ReadTerm readTerm(std::string_view text, const AnswerSpelling& spelling, const FreeNames& names,
                  Index unknownFree);

}  // namespace closurecheck::detail
