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

// Rewritings of jumps, for a language that lacks one or cannot make it from where it stands.

using Statements = std::vector<Code>;

/// A body as a function. Its jumps set a flag and return, and are made again after the call.
struct Enclosure {
  Statements before;
  Code function;
  Statements after;
};
/// `isTurn` says that a `continue` only ends the body.
Enclosure enclose(Code body, bool isTurn, Variables& variables);

/// A loop in which jumps of these sorts set a flag, on which the rest of the turn depends. With
/// `breaks` it must be a `while`.
Statements withFlags(Code loop, unsigned sorts, Variables& variables);

/// Has each return of a body give a function that gives its value. Whoever calls that makes the
/// body's tail calls, once the body is left.
void returnThunks(Code& body, Variables& variables);
Code tailCallOf(Code thunk);

/// Moves what follows a branch that returns into the other branch, so that as many returns as
/// possible are results.
void structureReturns(Code& body);

}  // namespace closurecheck::detail::source
