// The shapes that find a machine's limits on closures.

#include "closure_kind.h"
#include "closurecheck/detail/shapes.h"
#include "closurecheck/detail/terms.h"

namespace closurecheck::detail {

/// A chain takes the stack of a machine that has no tail calls, as ordinary cases do and a loop
/// does not. So unless a bound on steps demands more, it stays near the length of those.
std::vector<ClosureKind::ShapeRow> ClosureKind::shapesOfSteps(
    std::function<Closure(Size steps)> chain) const {
  constexpr Size slackOfChain = 8;
  constexpr Size mostDoublings = 20;
  constexpr Size mostHeight = 14;
  const std::optional<Looping> looping = plan_.draws.looping;
  if (!looping) return {{Dimension::Steps, std::move(chain)}};
  const ClosureCase widest({}, Generator::Live, plan_.draws.goesFar ? mixture::farWidth : 0);
  const bool isStated = plan_.settings.statedBounds[Dimension::Steps] != unbounded;
  const auto loop = [this, looping](Term (*shape)(Size, Looping)) {
    return
        [=, this](Size mark) { return fromNumbers(caseOfLoop(shape(mark, *looping), 0)).closure; };
  };
  return {{Dimension::Steps, std::move(chain), true,
           isStated ? unbounded : slackOfChain * limitsFor(widest, plan_.claim).fuel},
          {Dimension::Steps, loop(plainLoop), false, mostDoublings},
          {Dimension::Steps, loop(keepingLoop), false, mostHeight}};
}

std::vector<ClosureKind::ShapeRow> ClosureKind::probeShapes() const {
  using namespace plain;
  const Strategy strategy = plan_.claim.strategy;
  const bool isStrict =
      strategy == Strategy::CallByValue || strategy == Strategy::StrongCallByValue;
  std::vector<ShapeRow> rows = shapesOfSteps(isStrict ? stepsByValue : stepsByName);
  rows.insert(rows.begin(), {{Dimension::Text, bushy},
                             {Dimension::Indices, freeIndex},
                             {Dimension::Indices, shiftedIndex}});
  rows.insert(rows.end(), {{Dimension::Entries, manyEntries},
                           {Dimension::Nodes, manyCopies},
                           {Dimension::Depth, deepArgument},
                           {Dimension::Depth, deepRedexes},
                           {Dimension::Depth, deepValues},
                           {Dimension::Depth, deepLookups},
                           {Dimension::Binders, deepBinders},
                           {Dimension::Arguments, longSpine},
                           {Dimension::Arguments, longChain},
                           {Dimension::Arguments, longCall},
                           {Dimension::Entries, asWideAs<entriesShown>, false},
                           {Dimension::Entries, asWideAs<entriesCalled>, false},
                           {Dimension::Binders, asWideAs<bindersShown>, false},
                           {Dimension::Arguments, asWideAs<spineShown>, false},
                           {Dimension::Arguments, asWideAs<argumentsShown>, false},
                           {Dimension::Arguments, asWideAs<argumentsCalled>, false}});
  return rows;
}

ProbeSpec ClosureKind::probes() const {
  const DrawOptions& draws = plan_.draws;
  ProbeSpec spec{.widest = draws.goesFar ? mixture::farWidth : draws.maxDepth,
                 .reachWithin = [this](const Extent& bounds) { return reachWithin(bounds); }};
  for (const ShapeRow& row : probeShapes()) {
    const auto closureAt = [shape = row.shape, scope = draws.domain.scope](Size mark) {
      return withTypeIn(scope, shape(mark));
    };
    if ((row.dimension == Dimension::Text && plan_.target != Target::Command) ||
        (row.dimension == Dimension::Indices && plan_.format.cases.notation == Notation::Named) ||
        !draws.domain.contains(closureAt(2)))
      continue;
    for (const std::size_t spelling : codec_->plainSpellings()) {
      const auto caseAt = [this, closureAt, spelling, last = row.lastMark](Size mark) {
        ClosureCase made(closureAt(std::min(mark, last)), Generator::Live, mark);
        if (mark > last) made.obstacle = "the probe ends before that size";
        made.isProbe = true;
        return spelled(std::move(made), spelling);
      };
      spec.shapes.push_back({row.dimension, caseAt, row.isCheap});
      if (!isKindOfDepth(row.dimension) && row.dimension != Dimension::Entries) break;
    }
  }
  return spec;
}

}  // namespace closurecheck::detail
