#pragma once

// The code of the flat machine. A closure holds a copy of each variable that its function uses from
// outside. Where copies could come apart, the variable holds a cell, and the cell is what is
// copied.

#include "closurecheck/program.h"

namespace closurecheck::programs::detail {

/// Each takes its operands from the stack, and leaves its result there.
enum class Op {
  Number,    ///< n
  Local,     ///< the slot n of this call
  Captured,  ///< the nth copy in this closure
  Store,     ///< into the slot n
  Drop,
  MakeCell,
  ReadCell,
  WriteCell,    ///< takes the value, then the cell
  Calculate,    ///< by the form n
  MakeClosure,  ///< of routine n, from its copies
  MakePair,
  ReadHalf,  ///< n is 0 or 1
  WriteHalf,
  MakeList,  ///< of n items
  Length,
  Item,
  Emit,
  Jump,  ///< to n
  JumpUnless,
  IsMissing,   ///< whether the call has no nth argument
  Call,        ///< with n arguments
  CallSpread,  ///< the same, where the last is a list of more
  Return,
  PushHandler,  ///< which starts at n
  PopHandler,   ///< n of them
  Throw,
};

struct Instruction {
  Op op;
  std::int32_t n = 0;
};

/// The code of one function. Its first slots are its parameters.
struct Routine {
  std::vector<Instruction> code = {};
  std::size_t required = 0;
  std::size_t parameters = 0;
  bool hasRest = false;
  std::size_t slots = 0;
  std::size_t copies = 0;
};

/// The program itself is the last.
std::vector<Routine> compile(const Program& program);

}  // namespace closurecheck::programs::detail
