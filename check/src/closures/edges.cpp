#include "edges.h"

#include "closurecheck/detail/bisect.h"
#include "closurecheck/detail/shapes.h"
#include "closurecheck/detail/terms.h"

namespace closurecheck::detail {
namespace {

struct EdgeRow {
  Dimension dimension;
  Closure (*shape)(Size mark);
  /// Ordinary cases meet the lower powers by chance.
  Size leastPower;
  Size mostPower;
};

constexpr Size usualPower = 256;
constexpr Size farPower = 4096;

// Shapes in which every position bears on the answer are dear, so plain ones take over from them.
constexpr std::array edgeRows{
    EdgeRow{Dimension::Indices, plain::freeIndex, 32, usualPower},
    EdgeRow{Dimension::Entries, asWideAs<entriesShown>, 8, usualPower},
    EdgeRow{Dimension::Entries, asWideAs<entriesCalled>, 8, 32},
    EdgeRow{Dimension::Entries, plain::manyEntries, 2 * usualPower, farPower},
    EdgeRow{Dimension::Arguments, asWideAs<argumentsShown>, 8, usualPower},
    EdgeRow{Dimension::Arguments, asWideAs<argumentsCalled>, 8, 32},
    EdgeRow{Dimension::Arguments, asWideAs<spineShown>, 8, usualPower},
    EdgeRow{Dimension::Arguments, plain::longSpine, 2 * usualPower, farPower},
    EdgeRow{Dimension::Binders, asWideAs<bindersShown>, 8, 32},
    EdgeRow{Dimension::Binders, plain::deepBinders, 8, farPower},
    EdgeRow{Dimension::Depth, plain::deepArgument, 16, farPower},
    EdgeRow{Dimension::Depth, plain::deepValues, 16, usualPower},
    EdgeRow{Dimension::Steps, plain::deepRedexes, 32, usualPower},
    EdgeRow{Dimension::Nodes, plain::bushy, 128, farPower},
    EdgeRow{Dimension::Text, plain::bushy, 128, farPower}};

bool isOfLength(Dimension dimension) {
  return dimension == Dimension::Nodes || dimension == Dimension::Text;
}

/// The term, given an argument that it drops. Those of different numbers differ a little in length,
/// in every syntax.
Closure padded(const Closure& bare, Size number) {
  constexpr Size kindsOfBody = 4;
  constexpr Index ofTwoDigits = 10;
  Term body;
  for (Size i = 0; i < number % kindsOfBody; ++i) body = Term::app(body, Term::var(ofTwoDigits));
  const Size binders = 1 + number / kindsOfBody + (body.isIndex() ? 0 : ofTwoDigits);
  return Closure(letIn(under(binders, body), bare.term()));
}

/// A shape grows by several nodes or bytes at a time, so padding makes up the rest.
ClosureCase ofExactLength(const Edge& edge, Scope scope, const Codec& codec) {
  constexpr Size paddings = 60;
  ClosureCase made({}, Generator::Live);
  const auto lengthAt = [&](Size mark, Size padding) -> Size {
    made = ClosureCase(withTypeIn(scope, padded(edge.shape(mark), padding)), Generator::Live);
    if (edge.dimension == Dimension::Nodes) return extentOf(made.closure)[Dimension::Nodes];
    Random names(0);
    made.writing = codec.write(made.closure, codec.plainSpellings().back(), names);
    return made.writing.isUnwritable ? unbounded : codec.line(made).size();
  };
  Size mark = 1;
  for (Size padding = 0; padding < paddings; ++padding) {
    const auto fits = [&](Size tried) { return lengthAt(tried, padding) <= edge.extent; };
    if (padding == 0) mark = lastThatHolds(1, edge.extent, fits);
    while (mark > 1 && !fits(mark)) --mark;
    while (mark < edge.extent && fits(mark + 1)) ++mark;
    if (lengthAt(mark, padding) == edge.extent) break;
  }
  return made;
}

ClosureCase ofExactWidth(const Edge& edge, const DrawOptions& draws) {
  const auto closureAt = [&](Size mark) {
    return withTypeIn(draws.domain.scope, edge.shape(mark));
  };
  Size mark = edge.extent;
  // Each other shape has a few levels or binders of its own.
  if (edge.dimension != Dimension::Steps)
    mark -= std::min(saturatingSubtract(extentOf(closureAt(mark))[edge.dimension], mark), mark - 1);
  const bool needsFuel = edge.extent > draws.maxDepth || edge.dimension == Dimension::Indices;
  return ClosureCase(closureAt(mark), Generator::Live, needsFuel ? edge.extent : 0);
}

}  // namespace

std::vector<Edge> edgesOf(const DrawOptions& draws) {
  // For the levels that a result has around its run.
  constexpr Size room = 8;
  // These look up each index up to their width.
  const Size width = std::min(usualPower + 1, std::max(draws.maxDepth, 2 * room) - room);
  std::vector<Edge> edges{{Dimension::Indices, asWideAs<entriesCalled>, width},
                          {Dimension::Indices, asWideAs<argumentsCalled>, width}};
  for (const int offset : {0, -1, 1}) {
    for (Size power = 1; power <= farPower; power *= 2) {
      for (const auto& [dimension, shape, least, most] : edgeRows) {
        const bool isInReach =
            isOfLength(dimension) || draws.goesFar || power + room <= draws.maxDepth;
        if (least <= power && power <= most && isInReach)
          edges.push_back({dimension, shape, power + offset});
      }
    }
  }
  return edges;
}

std::optional<ClosureCase> caseAt(const Edge& edge, const DrawOptions& draws, const Codec& codec,
                                  Random& random) {
  if (edge.dimension == Dimension::Text && !draws.isSentAsText) return std::nullopt;
  ClosureCase made = isOfLength(edge.dimension) ? ofExactLength(edge, draws.domain.scope, codec)
                                                : ofExactWidth(edge, draws);
  if (!draws.domain.contains(made.closure)) return std::nullopt;
  if (edge.dimension != Dimension::Text)
    made.writing = codec.write(made.closure, random.below(codec.spellings()), random);
  return made;
}

}  // namespace closurecheck::detail
