#include "closurecheck/live.h"

#include <algorithm>

#include "closurecheck/detail/behaviour.h"
#include "closurecheck/detail/live_drafts.h"
#include "parameters.h"
#include "program.h"
#include "wide.h"
#include "writer.h"

namespace closurecheck {
namespace {

namespace tuned = detail::tuned;

Size largestBudgetOf(const LiveOptions& options) {
  return std::clamp(options.size / tuned::sizeOfConstructor, tuned::leastBudget,
                    tuned::greatestBudget);
}

/// How much of a machine a draft is likely to exercise. One that does not end has none.
constexpr std::uint64_t wholeMerit = 1 + tuned::enoughSteps + tuned::meritOfTellingResult;

std::uint64_t meritOf(const Closure& closure, const LiveOptions& options) {
  const detail::Behaviour seen = detail::outlineOf(
      closure, options.strategy.value_or(Strategy::WeakHead), detail::workForDraft(options));
  if (!seen.ends) return 0;
  // A caller that names no strategy may well normalise.
  if (!options.strategy &&
      !detail::outlineOf(closure, Strategy::Normal, detail::workForDraft(options)).ends)
    return 0;
  return 1 + std::min(seen.betaSteps, tuned::enoughSteps) +
         (seen.resultNodes >= tuned::tellingResult ? tuned::meritOfTellingResult : 0);
}

}  // namespace

std::uint64_t detail::workForDraft(const LiveOptions& options) {
  return tuned::workForConstructor * largestBudgetOf(options);
}

Closure detail::draftLive(const LiveOptions& options, Random& random) {
  const Size largest = largestBudgetOf(options);
  const Size budget =
      random.between(std::max(tuned::leastBudget, largest / tuned::spreadOfBudget), largest);
  if (!random.chance(options.programShare))
    return LiveWriter(options.domain, random).closure(budget);
  const Strategy strategy = options.strategy ? *options.strategy : random.among(allStrategies);
  return writeProgram(options.domain, strategy, budget, random);
}

Closure sampleLive(const LiveOptions& options, Random& random) {
  if (random.chance(options.wideShare)) return detail::sampleWide(options, random);
  const int drafts = random.chance(tuned::firstDraftShare) ? 1 : tuned::mostDrafts;
  Closure best;
  std::uint64_t bestMerit = 0;
  const auto wantsMore = [&](int made) {
    return bestMerit == 0 ? made < tuned::mostDraftsToEnd : made < drafts && bestMerit < wholeMerit;
  };
  for (int draft = 0; wantsMore(draft); ++draft) {
    Closure closure = detail::draftLive(options, random);
    const std::uint64_t merit = meritOf(closure, options);
    if (draft > 0 && merit <= bestMerit) continue;
    best = std::move(closure);
    bestMerit = merit;
  }
  return best;
}

}  // namespace closurecheck
