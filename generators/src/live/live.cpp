#include "closurecheck/live.h"

#include "wide.h"
#include "writer.h"

namespace closurecheck {

Closure sampleLive(const LiveOptions& options, Random& random) {
  if (random.chance(options.wideShare)) return detail::sampleWide(options, random);
  // A constructor weighs about 2, and the cap keeps the writer's recursion shallow.
  const Size largestBudget = std::clamp<Size>(options.size / 2, 4, 1000);
  const Size budget = random.between(std::max<Size>(4, largestBudget / 5), largestBudget);
  return detail::LiveWriter(options.domain, random).closure(budget);
}

}  // namespace closurecheck
