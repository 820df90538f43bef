#include "probe.h"

#include "closurecheck/detail/bisect.h"
#include "closurecheck/detail/mend_types.h"
#include "closurecheck/detail/plain_shapes.h"
#include "closurecheck/detail/wide_shapes.h"

namespace closurecheck::detail {
namespace shapes {
namespace {

template <WideShape shape>
Closure wide(Size mark) {
  return shape({mark});
}

std::vector<Probe> all() {
  using namespace plain;
  return {{Dimension::Text, bushy},
          {Dimension::Indices, freeIndex},
          {Dimension::Indices, shiftedIndex},
          {Dimension::Steps, stepsByName},
          {Dimension::Entries, manyEntries},
          {Dimension::Nodes, manyCopies},
          {Dimension::Depth, deepArgument},
          {Dimension::Depth, deepRedexes},
          {Dimension::Depth, deepValues},
          {Dimension::Depth, deepLookups},
          {Dimension::Binders, deepBinders},
          {Dimension::Arguments, longSpine},
          {Dimension::Arguments, longChain},
          {Dimension::Arguments, longCall},
          {Dimension::Entries, wide<entriesShown>, false},
          {Dimension::Entries, wide<entriesCalled>, false},
          {Dimension::Binders, wide<bindersShown>, false},
          {Dimension::Arguments, wide<spineShown>, false},
          {Dimension::Arguments, wide<argumentsShown>, false},
          {Dimension::Arguments, wide<argumentsCalled>, false}};
}

}  // namespace
}  // namespace shapes

Case Probe::caseAt(Size mark) const {
  Case made{.closure = withTypeIn(plan->supply.domain.scope, shape(mark)),
            .source = Generator::Live,
            .isProbe = true,
            .reach = mark};
  Random random(0);
  chooseNames(made, style, plan->wire, random);
  return made;
}

const std::optional<Extent>& Probe::extentAt(Size mark) {
  const auto [known, isNew] = extents.try_emplace(mark);
  if (!isNew) return known->second;
  const Trial trial = askOracle(caseAt(mark), *plan);
  if (trial.expected && plan->supply.domain.contains(trial.asked.closure))
    known->second = extentOf(trial, *plan);
  return known->second;
}

Size Probe::highestWithin(const Extent& bounds) {
  constexpr Size highestMark = 1 << 21;
  // Among the highest marks each try is dear, and a near one will do.
  constexpr Size exactUpTo = 1 << 17;
  constexpr Size coarseness = 16;
  const auto fits = [&](Size mark) { return extentAt(mark) && extentAt(mark)->isWithin(bounds); };
  const Size low = lastThatHolds(0, exactUpTo + 1, fits);
  return low < exactUpTo ? low : lastThatHolds(low, highestMark + 1, fits, coarseness);
}

Size Probe::markReaching(std::uint64_t reach, const Extent& bounds) {
  if (reach == 0) return 0;
  const Size below = highestWithin(bounds.with(dimension, std::min(bounds[dimension], reach - 1)));
  return extentAt(below + 1) && extentAt(below + 1)->isWithin(bounds) ? below + 1 : below;
}

std::vector<Probe> probesFor(const Plan& plan) {
  const Strategy strategy = plan.claim.strategy;
  const bool isStrict =
      strategy == Strategy::CallByValue || strategy == Strategy::StrongCallByValue;
  std::vector<Probe> fitting;
  for (Probe probe : shapes::all()) {
    probe.plan = &plan;
    if (probe.dimension == Dimension::Steps && isStrict) probe.shape = plain::stepsByValue;
    if ((probe.dimension == Dimension::Text && plan.target != Target::Command) ||
        (probe.dimension == Dimension::Indices && plan.wire.cases.notation == Notation::Named) ||
        !plan.supply.domain.contains(probe.caseAt(2).closure))
      continue;
    for (const std::size_t style : plainStylesOn(plan.wire)) {
      fitting.emplace_back(probe).style = style;
      if (!isKindOfDepth(probe.dimension) && probe.dimension != Dimension::Entries) break;
    }
  }
  return fitting;
}

}  // namespace closurecheck::detail
