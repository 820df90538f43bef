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

/// The features that no program has under these options.
Features leftOutBy(const ProgramOptions& options);

/// Whether a program has the shape that `ProgramOptions::pure` asks for.
bool isPure(const Program& program);
/// Takes the effects out of a function. If it gives a number, what it would emit is added to that.
void purifyFunction(Node& function, bool givesNumber);
/// The same for a whole body, in which each function that has effects must give a number.
Node purified(Node body);

/// Throws InvalidArgument.
void validate(const ProgramOptions& options);
/// As often as `wideShare` says. Its width is near a power of two, where tables and fields end.
std::optional<WidePart> drawWidePart(const ProgramOptions& options, Random& random);
/// Programs for a real language may be drafted in two further styles, which have their own sizes.
enum class Style {
  Usual,
  /// Such as people write: helpers that call each other, and few emits.
  Helpers,
  /// A few variables that can have one name, and little else.
  Namesakes,
};
bool allowsStyles(const ProgramOptions& options);
Sample sampleIn(Style style, const ProgramOptions& options, Random& random);

Sample sampleWith(const ProgramOptions& options, std::optional<WidePart> wide, Random& random);

}  // namespace closurecheck::programs::detail
