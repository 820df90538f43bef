#pragma once

// A run of the interpreter, with what the program did on the way.

#include <bitset>
#include <optional>

#include "closurecheck/detail/program_forms.h"
#include "closurecheck/interpret.h"

namespace closurecheck::programs::detail {

/// Something that a program can do, and that machines get wrong.
enum class Event {
  Capture,
  DistantCapture,
  AfterFunction,
  AfterBlock,
  AfterTurn,
  AfterBreak,
  AfterContinue,
  AfterReturn,
  AfterThrow,
  ClosureSeesWrite,
  OwnerSeesWrite,
  SharedWrite,
  Recursion,
  MutualRecursion,
  RecursiveTailCall,
  ThrowAcrossCall,
  ClosureFromPair,
  SeveralArguments,
  RestArguments,
  Spread,
  Default,
  LongLoop,
  DeepCalls,
};
inline constexpr std::size_t eventCount = static_cast<std::size_t>(Event::DeepCalls) + 1;
using Events = std::bitset<eventCount>;

/// From here on a loop is long, and calls are deep.
inline constexpr std::int64_t turnsOfLongLoop = 1000;
inline constexpr std::uint64_t depthOfDeepCalls = 100;

struct Execution {
  Output output = {};
  std::uint64_t steps = 0;
  std::uint64_t calls = 0;
  /// The most calls that were open at once: on a machine that has tail calls, and on one that has
  /// none.
  std::uint64_t frames = 0;
  std::uint64_t framesWithTailCalls = 0;
  /// The most arguments of one call.
  std::uint64_t arguments = 0;
  Events events = {};
  /// Why it did not end; empty if it did. With a limit, it is no error of the program's.
  std::string problem = {};
  std::optional<Limit> limit = {};

  bool finished() const { return problem.empty(); }
};

/// Throws only the RunError of a program that has no types.
Execution execute(const Program& program, std::uint64_t fuel = usualFuel,
                  std::size_t deepest = deepestInterpretation);

[[noreturn]] void throwMistyped();
/// The words of a machine that has run out of it.
std::string outOfFuel(std::uint64_t fuel);

}  // namespace closurecheck::programs::detail
