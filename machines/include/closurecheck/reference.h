#pragma once

// Every reference machine behind one call.

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "closurecheck/beta.h"

namespace closurecheck {

enum class Reference { Beta, Krivine, KrivineFetch, U, Upsilon, Cek, Lazy };

/// All but the lazy machine take exactly the oracle's β-steps to exactly its result. That one takes
/// fewer, and its `whnf` is right up to β.
inline constexpr std::array allReferences{
    Reference::Beta,    Reference::Krivine, Reference::KrivineFetch, Reference::U,
    Reference::Upsilon, Reference::Cek,     Reference::Lazy};

/// The name that the command line uses.
std::string_view name(Reference machine);

/// The strategies that a machine can follow, its own first.
std::vector<Strategy> strategiesOf(Reference machine);
bool hasStrategy(Reference machine, Strategy strategy);

/// The strategy asked for, or else the machine's own. Throws InvalidArgument for one that it lacks.
Strategy strategyFor(Reference machine, std::optional<Strategy> asked = {});

/// The names of a machine's rules under a strategy, in the order of `MachineRun::ruleCounts`.
std::vector<std::string_view> rulesOf(Reference machine, Strategy strategy);

/// A reduction by a reference machine, and what it cost.
struct MachineRun : Reduction {
  std::vector<std::uint64_t> ruleCounts = {};
  /// The greatest over all states; 0 for the oracle, which has neither.
  std::uint64_t longestEnvironment = 0;
  std::uint64_t deepestStack = 0;
};

/// One state of a run, with the rule that led to it. The first has number 0 and no rule.
struct TraceLine {
  std::uint64_t number;
  std::string_view rule;
  std::string state;
};

struct RunOptions {
  /// By default the machine's own.
  std::optional<Strategy> strategy = {};
  Limits limits = {};
  /// Called for each state, which is cut to `traceWidth` characters.
  std::function<void(const TraceLine&)> trace = {};
  std::size_t traceWidth = 100;
};

/// Runs a machine to its end and reads back the result. Reaching a limit is a result, not an
/// exception. Throws InvalidArgument for a strategy that the machine lacks, and for call by value
/// on open input.
MachineRun run(Reference machine, const Closure& closure, const RunOptions& options = {});

}  // namespace closurecheck
