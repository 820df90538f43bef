#include "probe.h"

#include "closurecheck/detail/bisect.h"
#include "closurecheck/detail/mend_types.h"
#include "closurecheck/detail/terms.h"
#include "closurecheck/detail/wide_shapes.h"
#include "closurecheck/parse.h"

namespace closurecheck::detail {
namespace shapes {
namespace {

Term identity() { return Term::lam(Term()); }

template <class Value, class Step>
Value repeated(Size times, Value value, Step step) {
  for (; times > 0; --times) value = step(std::move(value));
  return value;
}

/// Recurses only on the logarithm of `leaves`.
Term balanced(Size leaves, const Term& leaf) {
  if (leaves == 1) return leaf;
  const Term half = balanced(leaves / 2, leaf);
  return Term::app(leaves % 2 == 0 ? half : balanced(leaves / 2 + 1, leaf), half);
}

/// `(\\body) I`, so that even a weak machine carries a value to each 1 of the body.
Closure filled(const Term& body) {
  return Closure(Term::app(Term::lam(Term::lam(body)), identity()));
}

Term withArguments(const Term& head, Size count, const Term& argument) {
  return repeated(count, head,
                  [&](Term function) { return Term::app(std::move(function), argument); });
}

Term nestedCalls(const Term& function, Size count, const Term& innermost) {
  return repeated(count, innermost,
                  [&](Term argument) { return Term::app(function, std::move(argument)); });
}

Closure nestedEntries(const Term& link, Size count) {
  return repeated(count, Closure(identity()), [&](Closure inner) {
    return Closure(link, Environment(std::move(inner), Environment()));
  });
}

Closure bushy(Size mark) { return filled(Term::app(balanced(mark, Term()), Term::var(1))); }
Closure freeIndex(Size mark) { return Closure(Term::var(mark)); }
Closure shiftedIndex(Size mark) {
  return Closure(Term::app(under(2, Term::var(1)), Term::var(mark)));
}

/// Takes `mark` steps, or by value a few more, written in binary. A doubling itself takes
/// `overhead` steps: two by name, and one by value.
template <Size overhead>
Closure manySteps(Size mark) {
  static const std::array doubling{parseTerm(R"(\\1 (1 0))"), parseTerm(R"(\\(\0) (1 (1 0)))")};
  const Size number = mark + overhead;
  Size digits = 0;
  while (number >> digits >= 2 * (overhead + 1)) ++digits;
  Term function = Term::lam(nestedCalls(identity(), (number >> digits) - overhead - 1, Term()));
  while (digits-- > 0) function = Term::app(doubling.at(number >> digits & 1), function);
  return Closure(Term::app(function, identity()));
}

Closure manyEntries(Size mark) {
  return {Term::var(mark - 1), Environment(std::vector<Closure>(mark, Closure(identity())))};
}

/// A short case with a large result.
Closure manyCopies(Size mark) {
  return Closure(Term::app(under(2, balanced(mark, Term::app(Term(), Term::var(1)))),
                           Term::lam(balanced(mark, Term()))));
}

Closure deepArgument(Size mark) { return filled(nestedCalls(Term(), mark, Term::var(1))); }
Closure deepRedexes(Size mark) { return Closure(nestedCalls(identity(), mark, identity())); }
Closure deepValues(Size mark) { return nestedEntries(Term::lam(Term::var(1)), mark); }
Closure deepLookups(Size mark) { return nestedEntries(Term(), mark); }
Closure deepBinders(Size mark) { return filled(under(mark - 1, Term::var(mark))); }
Closure longSpine(Size mark) { return filled(withArguments(Term(), mark, Term::var(1))); }
Closure longChain(Size mark) { return Closure(withArguments(identity(), mark, identity())); }
Closure longCall(Size mark) {
  return Closure(withArguments(under(mark, Term::var(mark - 1)), mark, identity()));
}

template <WideShape shape>
Closure wide(Size mark) {
  return shape({mark});
}

std::vector<Probe> all() {
  return {{Dimension::Text, bushy},
          {Dimension::Indices, freeIndex},
          {Dimension::Indices, shiftedIndex},
          {Dimension::Steps, manySteps<2>},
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
    if (probe.dimension == Dimension::Steps && isStrict) probe.shape = shapes::manySteps<1>;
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
