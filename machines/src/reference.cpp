#include "closurecheck/reference.h"

#include <algorithm>
#include <map>

#include "closurecheck/cek.h"
#include "closurecheck/detail/budget.h"
#include "closurecheck/krivine.h"
#include "closurecheck/lazy.h"
#include "closurecheck/print.h"
#include "closurecheck/read_back.h"
#include "closurecheck/u_machine.h"
#include "closurecheck/upsilon.h"
#include "strong_cek.h"

namespace closurecheck {
namespace {

// The rules of each machine, and which of them is its β-step.
template <class Rule, std::size_t Count>
struct RuleSet {
  Rule beta;
  std::array<Rule, Count> all;

  std::vector<std::string_view> names() const {
    std::vector<std::string_view> result(Count);
    std::transform(all.begin(), all.end(), result.begin(), [](Rule rule) { return name(rule); });
    return result;
  }
};

using K = KrivineRule;
using Y = UpsilonRule;
constexpr RuleSet<K, 4> krivineRules{K::Abs, {K::App, K::Abs, K::Zero, K::Succ}};
constexpr RuleSet<K, 3> fetchRules{K::Abs, {K::App, K::Abs, K::Fetch}};
constexpr RuleSet<CekRule, 4> cekRules{CekRule::Call,
                                       {CekRule::App, CekRule::Var, CekRule::Arg, CekRule::Call}};
using S = detail::StrongRule;
constexpr RuleSet<S, 11> strongRules{S::Call,
                                     {S::App, S::Var, S::Arg, S::Call, S::Stuck, S::Enter, S::Split,
                                      S::Name, S::Next, S::Join, S::Leave}};
constexpr RuleSet<URule, 7> uRules{URule::LbaBet,
                                   {URule::App, URule::LbaBet, URule::FVarLift, URule::RVarLift,
                                    URule::FVar, URule::RVar, URule::VarShift}};
constexpr RuleSet<Y, 8> upsilonRules{
    Y::Beta, {Y::Beta, Y::App, Y::Abs, Y::FVar, Y::RVar, Y::FVarLift, Y::RVarLift, Y::VarShift}};
using L = LazyRule;
constexpr RuleSet<L, 7> weakLazyRules{
    L::Abs, {L::App, L::Pass, L::Abs, L::Force, L::Fetch, L::Update, L::Stuck}};
constexpr RuleSet<L, 13> lazyRules{
    L::Abs,
    {L::App, L::Pass, L::Abs, L::Force, L::Fetch, L::Update, L::Stuck, L::Enter, L::Split, L::Name,
     L::Next, L::Join, L::Leave}};

/// About the bytes of one node, and of one frame in a vector with room to grow.
constexpr std::int64_t bytesOfPart = 64;

/// The frames and cells that a machine keeps in vectors of its own.
template <class Machine>
std::size_t partsOf(const Machine& machine) {
  return machine.stackDepth();
}
std::size_t partsOf(const LazyMachine& machine) {
  return machine.stackDepth() + machine.heapSize();
}

template <class Machine, class Rules, class... Settings>
MachineRun drive(const Rules& rules, const RunOptions& options, const Closure& closure,
                 Settings... settings) {
  if (closure.size() > options.limits.size) {
    return {{{}, 0, Limit::Size}, std::vector<std::uint64_t>(rules.all.size())};
  }
  Machine machine(closure, settings...);
  detail::Budget budget(options.limits);
  MachineRun result;
  const auto observe = [&](std::uint64_t number, auto ruleName) {
    result.longestEnvironment =
        std::max<Size>(result.longestEnvironment, machine.environmentLength());
    result.deepestStack = std::max<Size>(result.deepestStack, machine.stackDepth());
    if (options.trace) options.trace({number, ruleName(), machine.text(options.traceWidth)});
  };
  try {
    observe(0, [] { return ""; });
    for (std::uint64_t number = 1;; ++number) {
      const std::int64_t bytesBefore = detail::liveBytes;
      const auto rule = machine.step();
      if (!rule) break;
      if (*rule == rules.beta) budget.spendBetaStep();
      // A step that unfolds a long rope is charged for its length.
      budget.spendWork(std::max<std::int64_t>(2, (detail::liveBytes - bytesBefore) / bytesOfPart));
      budget.checkMemory(partsOf(machine) * bytesOfPart);
      observe(number, [&] { return name(*rule); });
    }
    result.term = machine.readBack(options.limits);
  } catch (const LimitExceeded& error) {
    result.stoppedBy = error.limit();
  }
  result.betaSteps = budget.betaSteps();
  result.ruleCounts.reserve(rules.all.size());
  for (const auto rule : rules.all) result.ruleCounts.push_back(machine.count(rule));
  return result;
}

MachineRun runOracle(const Closure& closure, Strategy strategy, const RunOptions& options) {
  const Reduction whole = reduce(closure, strategy, options.limits);
  if (options.trace && (whole.finished() || whole.betaSteps > 0)) {
    Limits oneStep = options.limits;
    oneStep.fuel = 1;
    Term term = readBack(closure, options.limits);
    options.trace({0, "", abbreviate(term, options.traceWidth)});
    for (std::uint64_t number = 1; number <= whole.betaSteps; ++number) {
      const Reduction next = reduce(term, strategy, oneStep);
      if (next.stoppedBy.value_or(Limit::Fuel) != Limit::Fuel) break;
      term = next.term;
      options.trace({number, "Beta", abbreviate(term, options.traceWidth)});
    }
  }
  return {whole, {whole.betaSteps}};
}

/// All that is known of one reference machine.
struct Row {
  std::string_view name;
  /// Its own first.
  std::vector<Strategy> strategies;
  std::vector<std::string_view> rules;
  MachineRun (*run)(const Closure&, Strategy, const RunOptions&);
  /// Strategies under which it has other rules, with all the rules of each.
  std::map<Strategy, std::vector<std::string_view>> otherRules = {};
};

const Row& rowOf(Reference machine) {
  static const std::array table{
      Row{"beta", {allStrategies.begin(), allStrategies.end()}, {"Beta"}, runOracle},
      Row{"krivine",
          {Strategy::WeakHead},
          krivineRules.names(),
          [](const Closure& closure, Strategy, const RunOptions& options) {
            return drive<KrivineMachine>(krivineRules, options, closure);
          }},
      Row{"krivine-fetch",
          {Strategy::WeakHead},
          fetchRules.names(),
          [](const Closure& closure, Strategy, const RunOptions& options) {
            return drive<KrivineMachine>(fetchRules, options, closure, Lookup::Fetch);
          }},
      Row{"u",
          {Strategy::Normal, Strategy::Head, Strategy::WeakHead},
          uRules.names(),
          [](const Closure& closure, Strategy strategy, const RunOptions& options) {
            return drive<UMachine>(uRules, options, closure, strategy);
          }},
      Row{"upsilon",
          {Strategy::Normal, Strategy::Head, Strategy::WeakHead},
          upsilonRules.names(),
          [](const Closure& closure, Strategy strategy, const RunOptions& options) {
            return drive<UpsilonMachine>(upsilonRules, options, closure, strategy);
          }},
      Row{"cek",
          {Strategy::CallByValue, Strategy::StrongCallByValue},
          cekRules.names(),
          [](const Closure& closure, Strategy strategy, const RunOptions& options) {
            return strategy == Strategy::CallByValue
                       ? drive<CekMachine>(cekRules, options, closure)
                       : drive<detail::StrongCekMachine>(strongRules, options, closure);
          },
          {{Strategy::StrongCallByValue, strongRules.names()}}},
      Row{"lazy",
          {Strategy::Normal, Strategy::WeakHead},
          lazyRules.names(),
          [](const Closure& closure, Strategy strategy, const RunOptions& options) {
            return strategy == Strategy::Normal
                       ? drive<LazyMachine>(lazyRules, options, closure, strategy)
                       : drive<LazyMachine>(weakLazyRules, options, closure, strategy);
          },
          {{Strategy::WeakHead, weakLazyRules.names()}}}};
  static_assert(std::tuple_size_v<decltype(table)> == allReferences.size(),
                "each reference machine needs a row, in the order of its enumeration");
  return table.at(static_cast<std::size_t>(machine));
}

}  // namespace

std::string_view name(Reference machine) { return rowOf(machine).name; }
std::vector<Strategy> strategiesOf(Reference machine) { return rowOf(machine).strategies; }

std::vector<std::string_view> rulesOf(Reference machine, Strategy strategy) {
  const Row& row = rowOf(machine);
  return row.otherRules.contains(strategy) ? row.otherRules.at(strategy) : row.rules;
}

bool hasStrategy(Reference machine, Strategy strategy) {
  const std::vector<Strategy>& known = rowOf(machine).strategies;
  return std::find(known.begin(), known.end(), strategy) != known.end();
}

Strategy strategyFor(Reference machine, std::optional<Strategy> asked) {
  const Row& row = rowOf(machine);
  if (!asked) return row.strategies.front();
  if (hasStrategy(machine, *asked)) return *asked;
  std::string message = "the machine " + std::string(row.name) + " cannot compute ";
  message.append(name(*asked)).append("; it has");
  for (const Strategy strategy : row.strategies) message.append(" ").append(name(strategy));
  throw InvalidArgument(message);
}

MachineRun run(Reference machine, const Closure& closure, const RunOptions& options) {
  return rowOf(machine).run(closure, strategyFor(machine, options.strategy), options);
}

}  // namespace closurecheck
