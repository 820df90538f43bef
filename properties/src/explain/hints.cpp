#include "explain/hints.h"

#include "run/search.h"

namespace closurecheck::detail {
namespace {

using Alternative = std::pair<std::string, Plan>;

Syntax withOtherBase(Syntax syntax) { return {syntax.notation, 1 - syntax.indexBase}; }

std::vector<Alternative> alternativesTo(const Plan& plan, const Trial& failed) {
  std::vector<Alternative> all;
  const auto add = [&](const std::string& flag, std::string_view value) {
    const Setting setting{flag, std::string(value)};
    all.emplace_back(value.empty() ? flag : flag + " " + setting.value, plan.with(setting));
  };
  for (const Strategy strategy : allStrategies) {
    if (strategy != plan.claim.strategy && suits(strategy, plan.supply.domain.scope))
      add("--strategy", name(strategy));
  }
  for (const Comparison comparison : allComparisons) {
    if (comparison > plan.claim.compare) add("--compare", name(comparison));
  }
  if (!failed.asked.closure.isClosed()) add("--closed", "");
  if (plan.supply.maxDepth > 64 && failed.failure().kind != FailureKind::Wrong &&
      failed.asked.closure.size() > 100)
    add("--max-depth", "64");
  if (plan.target != Target::Command) return all;
  if (plan.wire.input == Input::Closure) add("--input", "term");
  if (const Syntax other = withOtherBase(plan.wire.cases); other.hasNumbers())
    add("--syntax", name(other));
  if (const Syntax other = withOtherBase(plan.wire.answers); other.hasNumbers())
    add("--answer-syntax", name(other));
  return all;
}

}  // namespace

std::vector<std::string> suggestOptions(const Trial& failed, const Subjects& subjects,
                                        const Plan& plan) {
  std::vector<std::string> suggestions;
  bool looserPassed = false;
  for (auto& [option, changed] : alternativesTo(plan, failed)) {
    if (changed.claim.compare != plan.claim.compare && looserPassed) continue;
    plan.hooks.report("trying other options", 0);
    changed.schedule = {.tests = 150, .time = {}, .shard = {}, .jobs = 1};
    changed.supply.generator = Generator::All;
    changed.replay = {};
    changed.hooks.progress = {};
    Case again = failed.asked;
    if (changed.wire.input != plan.wire.input) again.namedText.clear();
    // A lower depth stops such cases from being made, so the failed one says nothing about it.
    const auto stored =
        changed.supply.maxDepth == plan.supply.maxDepth ? std::vector{again} : std::vector<Case>();
    Search search(subjects, changed, stored, Patience::Short);
    if (search.next(changed.statedBounds) || !search.conclusion()) continue;
    suggestions.push_back(option);
    looserPassed = looserPassed || changed.claim.compare != plan.claim.compare;
  }
  return suggestions;
}

}  // namespace closurecheck::detail
