#include "closurecheck/live.h"

#include <algorithm>

#include "closurecheck/beta.h"
#include "closurecheck/substitution.h"
#include "parameters.h"
#include "wide.h"
#include "writer.h"

namespace closurecheck {
namespace {

namespace tuned = detail::tuned;

/// How much of a machine a case is likely to exercise, from 0 to `wholeMerit`.
constexpr std::uint64_t wholeMerit = 6;

std::uint64_t meritOf(const Closure& closure) {
  const Size size = closure.size();
  const Reduction weak =
      reduce(closure, Strategy::WeakHead, {.fuel = 60, .size = 20 * size, .work = 40 * size});
  if (!weak.finished()) return 0;
  const std::size_t entries = closure.environment().size();
  const std::vector<Index> free = freeIndices(closure.term());
  const auto used =
      static_cast<std::size_t>(std::lower_bound(free.begin(), free.end(), entries) - free.begin());
  return std::min<std::uint64_t>(weak.betaSteps, tuned::enoughSteps) +
         (2 * used >= entries ? 1 : 0) + (weak.term.size() >= tuned::tellingResult ? 2 : 0);
}

}  // namespace

Closure sampleLive(const LiveOptions& options, Random& random) {
  if (random.chance(options.wideShare)) return detail::sampleWide(options, random);
  const Size largestBudget = std::clamp(options.size / tuned::sizeOfConstructor, tuned::leastBudget,
                                        tuned::greatestBudget);
  const Size budget = random.between(
      std::max(tuned::leastBudget, largestBudget / tuned::spreadOfBudget), largestBudget);
  const int drafts = random.chance(tuned::firstDraftShare) ? 1 : tuned::mostDrafts;
  Closure best;
  std::uint64_t bestMerit = 0;
  for (int draft = 0; draft < drafts && bestMerit < wholeMerit; ++draft) {
    Closure closure = detail::LiveWriter(options.domain, random).closure(budget);
    const std::uint64_t merit = drafts == 1 ? 0 : meritOf(closure);
    if (draft > 0 && merit <= bestMerit) continue;
    best = std::move(closure);
    bestMerit = merit;
  }
  return best;
}

}  // namespace closurecheck
