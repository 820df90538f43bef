#pragma once

// Rewritings of jumps, for a language that lacks one or cannot make it from where it stands.

#include "code.h"

namespace closurecheck::detail::source {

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
