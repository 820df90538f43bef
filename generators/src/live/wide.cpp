
#include <array>
#include <bit>

#include "closurecheck/detail/live_drafts.h"
#include "closurecheck/detail/shapes.h"
#include "closurecheck/detail/terms.h"
#include "closurecheck/substitution.h"
#include "parameters.h"
#include "writer.h"

namespace closurecheck::detail {
namespace {

class WideWriter {
 public:
  WideWriter(const LiveOptions& options, Random& random, bool isWidest)
      : options_(options), random_(random), writer_(options.domain, random), isWidest_(isWidest) {
    const Size room = saturatingSubtract(options.maxDepth, tuned::depthAroundWidth);
    width_ = powerWithin(std::max<Size>(room, 2)) + random.among(tuned::widthsPastPower);
  }

  /// Kinds that need what the domain lacks give way to a call.
  Closure write(std::size_t kind) {
    using Write = Closure (WideWriter::*)();
    constexpr std::array<Write, wideKinds - wideShapes.size()> others{
        &WideWriter::allIndices,  &WideWriter::largeHead,    &WideWriter::nestedEntries,
        &WideWriter::nestedSteps, &WideWriter::largeIndices, &WideWriter::chainedSteps,
        &WideWriter::largeHead,   &WideWriter::busyScope};
    Closure made = kind < wideShapes.size() ? shaped(wideShapes.at(kind))
                                            : (this->*others.at(kind - wideShapes.size()))();
    made = withTypeIn(options_.domain.scope, made);
    return options_.domain.contains(made) ? made : withTypeIn(options_.domain.scope, busyCall());
  }

  Closure grown() {
    LiveOptions ordinary = options_;
    ordinary.wideShare = 0;
    ordinary.size = std::min(options_.size, LiveOptions().size);
    const Closure live = sampleLive(ordinary, random_);
    return withTypeIn(options_.domain.scope,
                      {withGrowth(live.term(), width_, random_), live.environment()});
  }

 private:
  using Role = LiveWriter::Role;

  Size powerWithin(Size room) {
    const Size largest = std::bit_floor(room);
    if (isWidest_ || largest <= tuned::leastWidth) return largest;
    return largest >> random_.below(std::bit_width(largest / tuned::leastWidth));
  }

  /// 0 where the domain has no room for large indices.
  Index powerForIndices() {
    const Index scope = saturatingSubtract(options_.domain.scope.bound(), tuned::longestRun);
    const Index room = std::min({options_.maxIndex, scope, largestIndex / tuned::longestRun});
    return room < tuned::leastPowerOfIndex ? 0 : powerWithin(room);
  }

  bool isOpen() const { return !options_.domain.scope.isClosed(); }
  Term smallTerm(Index bound, Role role) {
    return writer_.term(random_.between(tuned::leastBudget, tuned::budgetInWideCase), bound, role);
  }

  Closure shaped(WideShape shape) {
    const bool isOpenNow = isOpen() && (isWidest_ || random_.flip());
    return shape({width_, isOpenNow, tuned::mostCallsInWideCase});
  }

  /// An ordinary term in a long scope.
  Closure busyScope() {
    Environment entries;
    for (Size i = 0; i < width_; ++i) entries = {Closure(markerAt(i)), std::move(entries)};
    return {smallTerm(width_, Role::Head), std::move(entries)};
  }

  Closure busyCall() {
    writer_.avoidFree();
    Term call = under(width_, smallTerm(width_, Role::Head));
    for (Size i = width_ + random_.among(tuned::argumentsOverBinders); i > 1; --i)
      call = Term::app(std::move(call), markerAt(i));
    return Closure(call);
  }

  Closure nestedEntries() {
    const bool values = options_.domain.entries == Entries::Values;
    const Term link = values || random_.flip() ? Term::lam(Term::var(1)) : Term();
    Closure chain = writer_.entry(tuned::leastBudget);
    for (Size i = 0; i < width_; ++i) chain = Closure(link, Environment(chain, Environment()));
    return chain;
  }

  Closure nestedSteps() {
    return Closure(nestedCalls(identityTerm(), width_, smallTerm(0, Role::Value)));
  }

  Closure chainedSteps() {
    const Term chain = repeatedlyApplied(identityTerm(), width_, identityTerm());
    return Closure(Term::app(chain, smallTerm(0, Role::Value)));
  }

  Closure allIndices() {
    const Index power = powerForIndices();
    return power == 0 ? busyScope() : indicesAtPowers(power);
  }

  /// One large index alone, which a weak machine must look up, and which is the bound of its term.
  Closure largeHead() {
    const Index power = powerForIndices();
    if (power == 0) return busyScope();
    const Term head = Term::var(power - 1 + random_.below(tuned::indicesPastPower));
    return Closure(letIn(markerAt(width_), Term::app(head, Term())));
  }

  Closure largeIndices() {
    const Index power = powerForIndices();
    if (power == 0) return busyCall();
    writer_.freeFrom(power - 1);
    return writer_.closure(random_.between(tuned::leastBudget, tuned::budgetInWideCase));
  }

  const LiveOptions& options_;
  Random& random_;
  LiveWriter writer_;
  bool isWidest_;
  Size width_ = 0;
};

Term afterLets(const Term& term, Size width) {
  Term made = closurecheck::shift(term, width);
  for (Size i = 0; i < width; ++i) made = letIn(markerAt(i), std::move(made));
  return made;
}

/// The stack has shrunk again by the time that the term runs.
Term afterEndedLets(const Term& term, Size width) {
  return letIn(afterLets(markerAt(width), width), closurecheck::shift(term, 1));
}

Term afterArguments(const Term& term, Size width) {
  Term made = under(width, closurecheck::shift(term, width));
  for (Size i = 0; i < width; ++i) made = Term::app(std::move(made), markerAt(i));
  return made;
}

Term underCalls(const Term& term, Size width) { return nestedCalls(identityTerm(), width, term); }

Term grownHere(const Term& term, Size width, Random& random) {
  constexpr std::array ways{afterLets,      afterLets,      afterLets,
                            afterEndedLets, afterArguments, underCalls};
  const auto grown = random.among(ways);
  if (random.flip()) return grown(term, width);
  // `let a = term in let get = \_.a in`, the growth, and `get I`.
  const Term getter = Term::lam(Term::var(1));
  return letIn(term, letIn(getter, grown(Term::app(Term(), Term::lam(Term())), width)));
}

}  // namespace

Closure sampleWide(const LiveOptions& options, Random& random) {
  LiveOptions within = options;
  if (random.chance(tuned::grownShare)) {
    // A `let` is two levels.
    within.maxDepth =
        std::min<std::size_t>(options.maxDepth / 2 + tuned::leastWidth, tuned::mostGrowth);
    return WideWriter(within, random, random.flip()).grown();
  }
  const std::size_t kind = random.below(wideKinds);
  if (kind < wideShapes.size())
    within.maxDepth = std::min(options.maxDepth, tuned::depthOfDrawnShape);
  return WideWriter(within, random, random.chance(tuned::widestShare)).write(kind);
}

Closure widestOfKind(std::size_t kind, const LiveOptions& options, Random& random) {
  return WideWriter(options, random, true).write(kind);
}

Term withGrowth(const Term& term, Size width, Random& random) {
  if (term.isRedex() && random.chance(tuned::growthAfterLetShare))
    return letIn(term.argument(), withGrowth(term.function().body(), width, random));
  if (term.isIndex() || !random.chance(tuned::growthWithinShare))
    return grownHere(term, width, random);
  if (term.isAbstraction()) return Term::lam(withGrowth(term.body(), width, random));
  if (random.flip()) return Term::app(withGrowth(term.function(), width, random), term.argument());
  return Term::app(term.function(), withGrowth(term.argument(), width, random));
}

}  // namespace closurecheck::detail
