#include "closurecheck/live.h"

#include <algorithm>
#include <deque>

#include "closurecheck/detail/behaviour.h"
#include "closurecheck/detail/live_drafts.h"
#include "closurecheck/detail/terms.h"
#include "closurecheck/limits.h"
#include "closurecheck/sampling.h"
#include "parameters.h"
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

Closure untypedDraft(const LiveOptions& options, Random& random) {
  const Size largest = largestBudgetOf(options);
  const Size budget =
      random.between(std::max(tuned::leastBudget, largest / tuned::spreadOfBudget), largest);
  if (!random.chance(options.programShare))
    return detail::LiveWriter(options.domain, random).closure(budget);
  const Strategy strategy = options.strategy ? *options.strategy : random.among(allStrategies);
  if (budget >= tuned::leastBudgetOfChain && random.chance(tuned::chainShare))
    return Closure(detail::writeLetChain(strategy, random));
  return detail::writeProgram(options.domain, strategy, budget, random);
}

/// A typed case past the reach of one draft: a tree of pairs of drafts, with the entries of one.
Closure joinedDrafts(const LiveOptions& options, Random& random) {
  detail::requireSizeAtMost(options.size, largestSampledSize, "for sampling");
  LiveOptions ofPart = options;
  ofPart.size = tuned::sizeOfJoinedDraft;
  const Closure first = untypedDraft(ofPart, random);
  ofPart.domain.entries = Entries::None;
  std::deque<Term> parts{first.term()};
  for (Size size = first.size(); size < options.size; size += parts.back().size())
    parts.push_back(detail::draftLive(ofPart, random).term());
  for (; parts.size() > 1; parts.erase(parts.begin(), parts.begin() + 2))
    parts.push_back(detail::paired(parts[0], parts[1]));
  return detail::withTypeIn(options.domain.scope, {parts.front(), first.environment()});
}

}  // namespace

std::uint64_t detail::workForDraft(const LiveOptions& options) {
  return tuned::workForConstructor * largestBudgetOf(options);
}

Closure detail::draftLive(const LiveOptions& options, Random& random) {
  return withTypeIn(options.domain.scope, untypedDraft(options, random));
}

Closure sampleLive(const LiveOptions& options, Random& random) {
  if (random.chance(options.wideShare)) return detail::sampleWide(options, random);
  if (options.domain.scope.isTyped() && options.size > tuned::largestSingleTypedDraft)
    return joinedDrafts(options, random);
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
