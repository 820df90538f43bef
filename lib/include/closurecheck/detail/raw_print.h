#pragma once

#include <string_view>

#include "closurecheck/closure.h"
#include "closurecheck/program.h"

namespace closurecheck::detail {

/// Writes a case from a signal handler, where the heap may be broken and the stack is
/// short. Only one thread may call it. What nests too deeply for its fixed room is left as `...`.
void printWithoutAllocating(const Closure& closure, void (*write)(std::string_view));
void printWithoutAllocating(const Program& program, void (*write)(std::string_view));

}  // namespace closurecheck::detail
