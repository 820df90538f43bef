#include "closurecheck/live.h"

#include <algorithm>

#include "closurecheck/beta.h"
#include "closurecheck/substitution.h"
#include "wide.h"
#include "writer.h"

namespace closurecheck {
namespace {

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
  // A result as small as `\0` would hide most wrong turns on the way to it.
  return std::min<std::uint64_t>(weak.betaSteps, 3) + (2 * used >= entries ? 1 : 0) +
         (weak.term.size() >= 6 ? 2 : 0);
}

}  // namespace

Closure sampleLive(const LiveOptions& options, Random& random) {
  if (random.chance(options.wideShare)) return detail::sampleWide(options, random);
  // A constructor weighs about 2, and the cap keeps the writer's recursion shallow.
  const Size largestBudget = std::clamp<Size>(options.size / 2, 4, 1000);
  const Size budget = random.between(std::max<Size>(4, largestBudget / 4), largestBudget);
  // The best of a few drafts; but some cases are first drafts, so that no shape is left out.
  const int drafts = random.chance(0.1) ? 1 : 4;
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
