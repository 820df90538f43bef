#pragma once

// Programs that run long enough for a collector to work.

#include <optional>

#include "closurecheck/program_sampling.h"

namespace closurecheck::detail {

/// Its loop makes garbage, while closures and what they hold stay live in each place where a
/// machine keeps a value.
Program longProgram(std::uint64_t number, unsigned halvings, const ProgramOptions& options,
                    std::uint64_t seed);

/// The one that takes this slot, if any does.
std::optional<Program> longProgramAt(std::uint64_t slot, unsigned halvings,
                                     const ProgramOptions& options, std::uint64_t seed);

/// The body of a program that runs another at least so many times.
programs::Node repeatedBody(programs::Node body, std::uint64_t turns,
                            const ProgramOptions& options);

/// The body of one that first makes garbage for about so many steps.
programs::Node afterGarbage(programs::Node body, std::uint64_t steps,
                            const ProgramOptions& options);

}  // namespace closurecheck::detail
