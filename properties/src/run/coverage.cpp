#include "coverage.h"

#include "closurecheck/reference.h"

namespace closurecheck::detail {
namespace {

/// A reference machine costs as much as the rest of a case, so only the first cases count rules.
constexpr std::uint64_t largestRulesSample = 300;
constexpr Limits limitsForRules{.work = 10'000};

Reference machineToCount(Strategy strategy) {
  for (const Reference machine : {Reference::Krivine, Reference::Cek}) {
    if (hasStrategy(machine, strategy)) return machine;
  }
  return Reference::U;
}

}  // namespace

bool countsRules(const Coverage& coverage) { return coverage.rulesSample < largestRulesSample; }

void cover(const Case& answered, Size size, Strategy strategy, Coverage& coverage) {
  ++coverage.cases[std::string(answered.isStored() ? "stored" : name(answered.source))];
  ++coverage.sizes[size];
  if (!countsRules(coverage)) return;
  const Reference machine = machineToCount(strategy);
  const Strategy followed = hasStrategy(machine, strategy) ? strategy : strategyFor(machine);
  const MachineRun result =
      run(machine, answered.closure, {.strategy = followed, .limits = limitsForRules});
  if (coverage.rules.empty()) {
    for (const std::string_view rule : rulesOf(machine, followed))
      coverage.rules.emplace_back(rule, 0);
  }
  for (std::size_t i = 0; i < coverage.rules.size(); ++i)
    coverage.rules[i].second += result.ruleCounts[i];
  ++coverage.rulesSample;
}

}  // namespace closurecheck::detail
