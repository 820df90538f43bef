#pragma once

// Smaller programs. Each is well typed, and has none of the features in `without`. If the original
// ends, emits something and raises nothing uncaught, so does each of them.

#include "closurecheck/program.h"
#include "closurecheck/shrink.h"

namespace closurecheck {

/// The programs to try in place of a failing one: lazy and deterministic. Each has fewer nodes, or
/// as many and simpler ones, so that shrinking ends.
rc::Seq<Program> shrinks(const Program& program, programs::Features without = {});

using ProgramShrinkOptions = ShrinkOptionsFor<Program>;

/// Descends from `program` through programs for which `fails` holds. It asks about none twice.
Program minimise(Program program, programs::Features without,
                 const std::function<bool(const Program&)>& fails,
                 const ProgramShrinkOptions& options = {});

namespace programs::detail {
std::vector<std::string_view> shrinkPasses();
/// What one of them contributes to `shrinks`.
std::vector<Program> shrinksBy(std::string_view pass, const Program& program);
}  // namespace programs::detail

}  // namespace closurecheck
