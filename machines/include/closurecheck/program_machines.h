#pragma once

// The reference machines for programs.

#include "closurecheck/interpret.h"

namespace closurecheck::programs {

enum class Reference {
  Interpreter,  ///< the oracle
  Cesk,         ///< a CESK machine: control, environment, store and continuation
  Flat,         ///< a compiler to bytecode, with flat closures and cells for assigned variables
};

inline constexpr std::array allReferences{Reference::Interpreter, Reference::Cesk, Reference::Flat};

/// The name that the command line uses.
std::string_view name(Reference machine);

/// What the program emits. `fuel` bounds the machine's own steps. Throws as `interpret` does, but
/// only the interpreter has a bound on the depth of calls.
Output run(Reference machine, const Program& program, std::uint64_t fuel = usualFuel);

}  // namespace closurecheck::programs
