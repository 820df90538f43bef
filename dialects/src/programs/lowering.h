#pragma once

// Lowering rewrites whatever no idiom of a language fits into constructs that it has.
//
//   what the language lacks                       what takes its place
//   an order of operands                          variables for those whose effects conflict
//   anonymous functions, or some of them          a declaration before the statement
//   a new variable for each turn of a loop        the body as a function that is called
//   a `try` that takes statements                 the same
//   `break` or `continue`                         a flag
//   a `for` of this kind                          a hidden count, or a `while`
//   a `rec` of this kind                          declarations, and then assignments
//   default values                                a statement at the start of the body
//   `choose`, `unpack` or `do`                    `if`, or `let`
//   a tail call in a `choose`                     `if` and `return`
//   a tail call in a jump that escapes            a function that is returned, and then called
//
// It keeps the program's meaning, and depends on no choice of idiom.

#include "code.h"

namespace closurecheck::detail::source {

/// Throws as `codeOf` does, and ParseError for a language that is not complete.
Lowered lower(const Program& program, const Language& language, bool keepsTailCalls);

}  // namespace closurecheck::detail::source
