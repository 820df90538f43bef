// How large a closure is, in each dimension in which a machine may have a limit.

#include "closure_kind.h"
#include "closurecheck/detail/stack.h"
#include "closurecheck/read_back.h"

namespace closurecheck::detail {
namespace {

/// Sharing can hide more constructors than could be visited.
constexpr Size mostVisits = 10'000'000;

void widen(Extent& extent, Dimension dimension, std::uint64_t number) {
  extent[dimension] = std::max(extent[dimension], number);
}

/// Gives the number of nodes.
Size takeIn(const Term& root, Size rootDepth, Extent& extent) {
  struct Place {
    const Term* term;
    Size depth;
    Size binders;
    Size arguments;
  };
  Stack<Place> pending;
  pending.push({&root, rootDepth, 0, 0});
  Size nodes = 0;
  for (; !pending.empty() && nodes < mostVisits; ++nodes) {
    const auto [term, depth, binders, arguments] = pending.pop();
    widen(extent, Dimension::Arguments, arguments);
    if (term->isApplication()) {
      pending.push({&term->argument(), depth + 1, binders, 0});
      pending.push({&term->function(), depth + 1, binders, arguments + 1});
    } else if (term->isAbstraction()) {
      pending.push({&term->body(), depth + 1, binders + 1, 0});
    } else {
      widen(extent, Dimension::Depth, depth);
      widen(extent, Dimension::Binders, binders);
      widen(extent, Dimension::Indices, term->index());
    }
  }
  widen(extent, Dimension::Nodes, nodes);
  return nodes;
}

void takeIn(const Closure& root, Extent& extent) {
  Stack<std::pair<const Closure*, Size>> pending;
  pending.push({&root, 1});
  Size nodes = 0;
  while (!pending.empty() && nodes < mostVisits) {
    const auto [closure, depth] = pending.pop();
    nodes += takeIn(closure->term(), depth, extent);
    widen(extent, Dimension::Entries, closure->environment().size());
    for (const Closure& entry : closure->environment()) pending.push({&entry, depth + 1});
  }
  widen(extent, Dimension::Nodes, nodes);
}

std::uint64_t depthOf(const Closure& closure) { return extentOf(closure)[Dimension::Depth]; }

/// That of the closure with which an environment machine answers. Its JSON library counts this, and
/// it can be far more than the depth of any term. A stuck call may wrap its function once more.
std::uint64_t depthOfFinalClosure(const Closure& closure, Strategy strategy) {
  const Environment state = finalClosures(closure, strategy);
  Closure answer = state.front();
  for (const Closure& argument : state.rest())
    answer = Closure(Term(), Environment(std::vector{answer, argument}));
  return depthOf(answer);
}

}  // namespace

Extent extentOf(const Closure& closure) {
  Extent extent;
  takeIn(closure, extent);
  return extent;
}

Extent ClosureKind::extentAsSent(const ClosureCase& asked) const {
  Extent extent = extentOf(asked.closure);
  if (plan_.target == Target::Command) extent[Dimension::Text] = write(asked).size();
  if (asked.writing.sent) takeIn(*asked.writing.sent, 1, extent);
  return extent;
}

Extent ClosureKind::measure(const Trial& trial) const {
  const ClosureCase& asked = caseOf(trial);
  const Reduction& expected = expectedOf(trial).reduction;
  Extent extent = extentAsSent(asked);
  extent[Dimension::Steps] = expected.betaSteps;
  takeIn(expected.term, 1, extent);
  // Every term on the way would cost too much, so about this many are looked at.
  constexpr std::uint64_t samples = 8;
  Limits stretch = limitsFor(asked, plan_.claim);
  Reduction reached;
  if (expected.betaSteps > 0) reached = {readBack(asked.closure, stretch), 0, Limit::Fuel};
  stretch.fuel = expected.betaSteps / samples + 1;
  while (reached.stoppedBy == Limit::Fuel) {
    takeIn(reached.term, 1, extent);
    reached = reduce(reached.term, plan_.claim.strategy, stretch);
  }
  const bool answersWithClosure =
      plan_.format.answers.notation == Notation::Json && isWeak(plan_.claim.strategy);
  if (answersWithClosure)
    widen(extent, Dimension::Depth, depthOfFinalClosure(asked.closure, plan_.claim.strategy));
  if (const std::optional<Closure> byNeed = finalClosureByNeed(asked.closure, plan_.claim)) {
    takeIn(readBack(*byNeed, {.size = unbounded}), 1, extent);
    if (answersWithClosure) widen(extent, Dimension::Depth, depthOf(*byNeed));
  }
  // A machine that reads names never sees an index.
  if (plan_.format.cases.notation == Notation::Named) extent[Dimension::Indices] = 0;
  return extent;
}

Extent ClosureKind::reachWithin(const Extent& bounds) const {
  Claim claim = plan_.claim;
  if (bounds[Dimension::Depth] != unbounded)
    claim.maxDepth = std::max<std::size_t>(claim.maxDepth, bounds[Dimension::Depth]);
  Extent reach =
      Extent(claim.maxDepth)
          .with(Dimension::Text, 0)
          .with(Dimension::Indices, plan_.draws.maxIndex)
          .with(Dimension::Steps, limitsFor(ClosureCase({}, Generator::Live), claim).fuel)
          .with(Dimension::Nodes, claim.maxSize);
  for (const Dimension dimension : allDimensions) {
    if (bounds[dimension] != unbounded) reach[dimension] = bounds[dimension];
  }
  return reach;
}

}  // namespace closurecheck::detail
