#include "explain/hints.h"

#include "run/search.h"

namespace closurecheck::detail {
namespace {

using Alternative = std::pair<std::string, CheckOptions>;

Syntax withOtherBase(Syntax syntax) { return {syntax.notation, 1 - syntax.indexBase}; }

std::vector<Alternative> alternativesTo(const CheckOptions& options, const Trial& failed,
                                        bool hasSyntax) {
  std::vector<Alternative> all;
  const auto add = [&](const char* option, std::string_view value) -> CheckOptions& {
    return all.emplace_back(option + std::string(value), options).second;
  };
  for (const Strategy strategy : allStrategies) {
    if (strategy != options.strategy && suits(strategy, options.scope))
      add("--strategy ", name(strategy)).strategy = strategy;
  }
  for (const Comparison comparison : allComparisons) {
    if (comparison > options.compare) add("--compare ", name(comparison)).compare = comparison;
  }
  if (!failed.asked.closure.isClosed()) add("--closed", "").scope = Scope::closed();
  if (options.maxDepth > 64 && failed.reply.failure != FailureKind::Wrong &&
      failed.asked.closure.size() > 100)
    add("--max-depth ", "64").maxDepth = 64;
  if (!hasSyntax) return all;
  if (options.input == Input::Closure) add("--input ", "term").input = Input::Term;
  if (options.syntax.hasNumbers()) {
    add("--syntax ", name(withOtherBase(options.syntax))).syntax = withOtherBase(options.syntax);
  }
  if (const Syntax answers = options.answerSyntax.value_or(options.syntax); answers.hasNumbers()) {
    add("--answer-syntax ", name(withOtherBase(answers))).answerSyntax = withOtherBase(answers);
  }
  return all;
}

}  // namespace

std::vector<std::string> suggestOptions(const Trial& failed, const Subjects& subjects,
                                        const CheckOptions& options, bool hasSyntax) {
  CheckOptions brief = options;
  brief.tests = 150;
  brief.time = {};
  brief.generator = Generator::All;
  brief.replay = {};
  brief.jobs = 1;
  brief.shard = {};
  brief.progress = {};
  std::vector<std::string> suggestions;
  bool looserPassed = false;
  for (const auto& [option, changed] : alternativesTo(brief, failed, hasSyntax)) {
    if (changed.compare != options.compare && looserPassed) continue;
    if (options.progress) options.progress("trying other options", 0);
    const CheckOptions settled = settle(changed);
    Case again = failed.asked;
    if (settled.input != options.input) again.namedText.clear();
    Search search(subjects, settled, Patience::Short);
    // A lower depth stops such cases from being made, so the failed one says nothing about it.
    const auto stored =
        changed.maxDepth == options.maxDepth ? std::vector{again} : std::vector<Case>();
    if (search.run(stored) || !search.report()) continue;
    suggestions.push_back(option);
    looserPassed = looserPassed || changed.compare != options.compare;
  }
  return suggestions;
}

}  // namespace closurecheck::detail
