#include "support.h"

namespace closurecheck {
namespace {

/// Call by need after Launchbury's natural semantics, with the oracle's substitution in place of
/// environments. Every free index names a cell; an empty cell is a variable.
class NaturalSemantics {
 public:
  std::uint64_t stepsOf(const Closure& closure, Strategy strategy) {
    heap_.resize(closure.openness());
    const Term loaded = fold<Term>(closure, [&](Term term, const std::vector<Term>& entries) {
      for (std::size_t i = 0; i < entries.size(); ++i)
        term = substitute(term, shift(cellFor(entries[i]), entries.size() - 1 - i));
      return term;
    });
    strategy == Strategy::Normal ? normalise(loaded) : void(evaluate(loaded));
    return steps_;
  }

 private:
  Term cellFor(std::optional<Term> content) {
    heap_.push_back(std::move(content));
    return Term::var(heap_.size() - 1);
  }

  Term evaluate(const Term& term) {
    if (term.isAbstraction()) return term;
    if (term.isIndex()) {
      if (!heap_[term.index()]) return term;
      const Term value = evaluate(Term(*heap_[term.index()]));
      return *(heap_[term.index()] = value);
    }
    const Term function = evaluate(term.function());
    const Term argument = cellFor(term.argument());
    if (!function.isAbstraction()) return Term::app(function, argument);
    ++steps_;
    return evaluate(substitute(function.body(), argument));
  }

  void normalise(const Term& term) {
    const Term value = evaluate(term);
    if (value.isAbstraction()) normalise(substitute(value.body(), cellFor(std::nullopt)));
    if (!value.isApplication()) return;
    normalise(value.function());
    normalise(value.argument());
  }

  std::vector<std::optional<Term>> heap_;
  std::uint64_t steps_ = 0;
};

}  // namespace

TEST(Lazy, NamesItsRulesAndShowsItsCells) {
  std::string rules;
  LazyMachine machine(parseClosure(R"((\0 0) ((\0) 0))"));
  while (const auto rule = machine.step()) {
    rules.append(name(*rule)).append(" ");
    if (rule != LazyRule::Update) continue;
    EXPECT_EQ(machine.text(99), "x0 : p0  | p0 = x0");
  }
  EXPECT_EQ(rules,
            "App Abs Pass Force App Abs Fetch Update Stuck Split Name Next Fetch Name Join ");
}

TEST(Lazy, CountsAsTheNaturalSemanticsDoes) {
  Random random(1);
  int shared = 0;
  for (int i = 0; i < 1500; ++i) {
    const Strategy strategy = i % 2 == 0 ? Strategy::Normal : Strategy::WeakHead;
    const Closure closure = sampleLive({.wideShare = 0, .strategy = strategy}, random);
    const Reduction byName = reduce(closure, strategy, {100, 2000, 20'000});
    if (!byName.finished()) continue;
    const std::uint64_t byNeed = run(Reference::Lazy, closure, {strategy}).betaSteps;
    ASSERT_EQ(byNeed, NaturalSemantics().stepsOf(closure, strategy)) << closure;
    shared += byNeed < byName.betaSteps ? 1 : 0;
  }
  EXPECT_GE(shared, 100);
}

RC_GTEST_PROP(Lazy, EveryStateHasTheSameNormalForm, (const LiveClosure& closure)) {
  const Reduction expected = reduce(closure, Strategy::Normal, {30, 2000, 20'000});
  RC_PRE(expected.finished());
  LazyMachine machine(closure);
  for (int steps = 0; steps < 100 && machine.step(); ++steps)
    RC_ASSERT(reduce(machine.readBack(), Strategy::Normal).term == expected.term);
}

TEST(Lazy, ItsFocusShowsUpdatedEntries) {
  LazyMachine machine(parseClosure(R"(<0 (\1), [<(\0) (\0), []>]>)"), Strategy::WeakHead);
  while (machine.step()) continue;
  EXPECT_EQ(print(machine.focus()), R"(<\1, [<\0, []>]>)");
}

}  // namespace closurecheck
