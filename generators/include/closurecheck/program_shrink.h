#pragma once

// Smaller programs. Each is well typed, and has none of the features in `without`. If the original
// ends, emits something and raises nothing uncaught, so does each of them.

#include "closurecheck/program.h"
#include "closurecheck/shrink.h"

namespace closurecheck {

/// The programs to try in place of a failing one: lazy and deterministic. Each has fewer nodes, or
/// as many and simpler ones, so that shrinking ends.
rc::Seq<Program> shrinks(const Program& program, programs::Features without = {});

struct ProgramShrinkOptions {
  /// The most programs to ask about.
  std::uint64_t attempts = ShrinkOptions().attempts;
  /// For a test that is cheaper on many programs at once: how many to gather in place of one, and
  /// who is told of them before they are asked about, the smallest first.
  std::function<std::size_t(const Program&)> groupSize = {};
  std::function<void(const std::vector<Program>&)> prefetch = {};
};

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
