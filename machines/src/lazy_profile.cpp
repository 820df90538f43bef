#include "closurecheck/detail/profile.h"

#include <map>

#include "closurecheck/lazy.h"
#include "closurecheck/read_back.h"

namespace closurecheck::detail {
namespace {

/// By name, each later use of a cell costs what its first use cost by name.
class Profiler {
 public:
  struct ForcedCell {
    /// The number of the step that forced it.
    std::uint64_t forcedAt;
    /// While it runs, the counts at that step; then what it took.
    Profile cost;
    std::uint64_t reuses = 0;
  };

  Profiler(const Closure& closure, Strategy strategy) : machine(closure, strategy) {}

  /// Says whether the machine has stopped.
  bool runTo(std::uint64_t lastStep) {
    while (steps_ < lastStep) {
      const std::optional<LazyRule> rule = machine.step();
      if (!rule) return true;
      ++steps_;
      note(*rule);
    }
    return false;
  }

  LazyMachine machine;
  Profile total;
  std::map<LazyMachine::Pointer, ForcedCell> forced;

 private:
  void note(LazyRule rule) {
    if (rule == LazyRule::Abs) total = {total.byNeed + 1, saturatingAdd(total.byName, 1)};
    if (rule == LazyRule::Force) forced[*machine.touched()] = {steps_, total};
    if (rule == LazyRule::Update) {
      Profile& cost = forced.at(*machine.touched()).cost;
      cost = {total.byNeed - cost.byNeed, total.byName - cost.byName};
    }
    const auto cell = rule == LazyRule::Fetch ? forced.find(*machine.touched()) : forced.end();
    if (cell == forced.end()) return;
    ++cell->second.reuses;
    total.byName = saturatingAdd(total.byName, cell->second.cost.byName);
  }

  std::uint64_t steps_ = 0;
};

}  // namespace

std::optional<Profile> profileOf(const Closure& closure, Strategy strategy,
                                 std::uint64_t mostSteps) {
  Profiler profiler(closure, strategy);
  return profiler.runTo(mostSteps) ? std::optional(profiler.total) : std::nullopt;
}

std::optional<Term> likelyRepeated(const Closure& closure, Strategy strategy,
                                   std::uint64_t excess) {
  Profiler whole(closure, strategy);
  whole.runTo(Limits().fuel);
  std::optional<std::uint64_t> forcedAt;
  std::uint64_t leastMisfit = unbounded;
  for (const auto& [pointer, cell] : whole.forced) {
    if (cell.reuses == 0 || cell.cost.byNeed == 0) continue;
    // Anything from one repeat that shares its own parts to all repeats by name would fit.
    const std::uint64_t most = saturatingMultiply(cell.reuses, cell.cost.byName);
    const std::uint64_t misfit =
        saturatingSubtract(cell.cost.byNeed, excess) + saturatingSubtract(excess, most);
    if (misfit >= leastMisfit) continue;
    leastMisfit = misfit;
    forcedAt = cell.forcedAt;
  }
  if (!forcedAt) return std::nullopt;
  Profiler part(closure, strategy);
  part.runTo(*forcedAt);
  try {
    return readBack(part.machine.focus());
  } catch (const LimitExceeded&) {
    return std::nullopt;
  }
}

}  // namespace closurecheck::detail
