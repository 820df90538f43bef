#pragma once

#include "closurecheck/detail/execution.h"
#include "closurecheck/program_sampling.h"

namespace closurecheck::programs::detail {

enum class Wide { Locals, Captures, Parameters, Loop, Calls, Closures, TailCalls, Nesting };
inline constexpr std::size_t wideKinds = static_cast<std::size_t>(Wide::Nesting) + 1;

struct WidePart {
  Wide kind;
  Size width;
};

struct Sample {
  Program program;
  /// The run that showed it to be fit, unless its parts were run one by one.
  std::optional<Execution> run;
  /// The drafts that were dropped before it.
  unsigned dropped = 0;
};

/// Throws InvalidArgument.
void validate(const ProgramOptions& options);
/// As often as `wideShare` says. Its width is near a power of two, where tables and fields end.
std::optional<WidePart> drawWidePart(const ProgramOptions& options, Random& random);
Sample sampleWith(const ProgramOptions& options, std::optional<WidePart> wide, Random& random);

}  // namespace closurecheck::programs::detail
