#pragma once

// The oracle for programs: a definitional interpreter. It shares no evaluation code with a machine.

#include "closurecheck/program.h"

namespace closurecheck {

namespace programs {
/// The steps that a run may take unless it is given other fuel. Each construct that runs is one.
inline constexpr std::uint64_t usualFuel = 10'000'000;
/// The interpreter recurses, so it can be inside only so many constructs and calls at once. A call
/// in tail position leaves those of its function first.
inline constexpr std::size_t deepestInterpretation = 2'000;
}  // namespace programs

/// The integers that the program emits. Throws programs::RunError, or LimitExceeded past either of
/// the bounds above.
programs::Output interpret(const Program& program, std::uint64_t fuel = programs::usualFuel);

}  // namespace closurecheck
