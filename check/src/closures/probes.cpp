// The shapes that find a machine's limits on closures.

#include "closure_kind.h"
#include "closurecheck/detail/shapes.h"
#include "closurecheck/detail/terms.h"

namespace closurecheck::detail {
namespace {

struct ShapeRow {
  Dimension dimension;
  Closure (*shape)(Size width);
  bool isCheap = true;
};

std::vector<ShapeRow> shapesUnder(Strategy strategy) {
  using namespace plain;
  const bool isStrict =
      strategy == Strategy::CallByValue || strategy == Strategy::StrongCallByValue;
  return {{Dimension::Text, bushy},
          {Dimension::Indices, freeIndex},
          {Dimension::Indices, shiftedIndex},
          {Dimension::Steps, isStrict ? stepsByValue : stepsByName},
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
          {Dimension::Entries, asWideAs<entriesShown>, false},
          {Dimension::Entries, asWideAs<entriesCalled>, false},
          {Dimension::Binders, asWideAs<bindersShown>, false},
          {Dimension::Arguments, asWideAs<spineShown>, false},
          {Dimension::Arguments, asWideAs<argumentsShown>, false},
          {Dimension::Arguments, asWideAs<argumentsCalled>, false}};
}

}  // namespace

ProbeSpec ClosureKind::probes() const {
  const DrawOptions& draws = plan_.draws;
  ProbeSpec spec{.widest = draws.goesFar ? mixture::farWidth : draws.maxDepth,
                 .reachWithin = [this](const Extent& bounds) { return reachWithin(bounds); }};
  for (const ShapeRow& row : shapesUnder(plan_.claim.strategy)) {
    const auto closureAt = [shape = row.shape, scope = draws.domain.scope](Size mark) {
      return withTypeIn(scope, shape(mark));
    };
    if ((row.dimension == Dimension::Text && plan_.target != Target::Command) ||
        (row.dimension == Dimension::Indices && plan_.format.cases.notation == Notation::Named) ||
        !draws.domain.contains(closureAt(2)))
      continue;
    for (const std::size_t spelling : codec_->plainSpellings()) {
      const auto caseAt = [this, closureAt, spelling](Size mark) {
        ClosureCase made(closureAt(mark), Generator::Live, mark);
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
