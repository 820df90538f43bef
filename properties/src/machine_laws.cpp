#include "common.h"

namespace closurecheck::laws {
namespace {

using detail::broken;
using detail::compared;
using detail::lawLimits;

constexpr Limits limitsOfReference{.work = 1'000'000};

Finding tookOtherSteps(const Reduction& machine, const Reduction& oracle) {
  return broken("took " + std::to_string(machine.betaSteps) +
                " beta-steps, where the oracle takes " + std::to_string(oracle.betaSteps));
}

Law<Closure> computes(std::string name, Strategy strategy, const Evaluator& machine) {
  return {std::move(name), detail::closuresForLaws(), [=](const Closure& closure) -> Finding {
            const Reduction expected = reduce(closure, strategy, lawLimits);
            if (!expected.finished()) return {};
            const Reduction actual = machine(closure);
            if (actual.betaSteps > expected.betaSteps ||
                (actual.finished() && actual.term == expected.term &&
                 actual.betaSteps < expected.betaSteps)) {
              return tookOtherSteps(actual, expected);
            }
            return actual.finished() ? compared(expected.term, actual.term, expected.betaSteps)
                                     : Finding{Verdict::Inconclusive, expected.betaSteps};
          }};
}

template <class State>
std::optional<Term> denoted(const State& state, const Limits& limits) {
  try {
    return readBack(state, limits);
  } catch (const LimitExceeded&) {
    return std::nullopt;
  }
}

/// What the shape of a state allows.
struct Shape {
  bool meetsArgument;
  bool mayStop;
};

Shape shapeOf(const KrivineState& state) {
  const Term& term = state.focus.term();
  // Fetch stops at any index without an entry; Succ would go on.
  const bool isFree = term.isIndex() && term.index() >= state.focus.environment().size();
  return {term.isAbstraction() && !state.stack.empty(),
          isFree || (term.isAbstraction() && state.stack.empty())};
}

Shape shapeOf(const UState& state) {
  const Term& term = state.focus.term;
  const bool isFree = term.isIndex() && state.focus.environment.empty();
  return {term.isAbstraction() && !state.stack.empty(),
          isFree || (term.isAbstraction() && state.stack.empty())};
}

template <class State>
Law<State> stepIsSound(std::string name, rc::Gen<State> states, const Step<State>& step) {
  return {std::move(name), std::move(states), [step](const State& state) -> Finding {
            const std::optional<Term> before = denoted(state, lawLimits);
            if (!before) return {};
            const Shape shape = shapeOf(state);
            const std::optional<State> next = step(state);
            if (!next)
              return shape.mayStop ? Finding{Verdict::Passed}
                                   : broken("stopped, though a rule applies");
            const Term expected = shape.meetsArgument
                                      ? reduce(*before, Strategy::WeakHead, {.fuel = 1}).term
                                      : *before;
            const std::optional<Term> after =
                denoted(*next, {.size = detail::unbounded, .work = 1'000'000});
            return after ? compared(expected, *after, shape.meetsArgument ? 1 : 0) : Finding();
          }};
}

}  // namespace

Evaluator evaluatorOf(Reference machine) {
  return [machine](const Closure& closure) -> Reduction {
    return run(machine, closure, {.limits = limitsOfReference});
  };
}

Step<KrivineState> krivineStep(Lookup lookup) {
  return [lookup](KrivineState state) {
    return step(state, lookup) ? std::optional(state) : std::nullopt;
  };
}

Step<UState> uStep() {
  return [](UState state) { return step(state) ? std::optional(state) : std::nullopt; };
}

Law<Closure> krivineComputesWeakHead(const Evaluator& machine) {
  return computes("the Krivine machine computes whnf", Strategy::WeakHead, machine);
}

Law<Closure> uComputesNormalForm(const Evaluator& machine) {
  return computes("the U-machine computes nf", Strategy::Normal, machine);
}

Law<KrivineState> krivineStepIsSound(const Step<KrivineState>& step) {
  return stepIsSound("a Krivine step is sound",
                     rc::gen::oneOf(gen::krivineState(), gen::liveKrivineState()), step);
}

Law<UState> uStepIsSound(const Step<UState>& step) {
  return stepIsSound("a U-machine step is sound", rc::gen::oneOf(gen::uState(), gen::liveUState()),
                     step);
}

Law<Closure> krivineVariantsAgree(const Evaluator& first, const Evaluator& second) {
  return {"the Krivine variants agree", detail::closuresForLaws(),
          [=](const Closure& closure) -> Finding {
            const Reduction oracle = reduce(closure, Strategy::WeakHead, lawLimits);
            if (!oracle.finished()) return {};
            const Reduction one = first(closure);
            const Reduction other = second(closure);
            return one.finished() && other.finished()
                       ? compared(one.term, other.term, oracle.betaSteps)
                       : Finding{Verdict::Inconclusive, oracle.betaSteps};
          }};
}

Law<Closure> lazyNeedsNoMoreSteps(Strategy strategy, const Evaluator& machine) {
  return {"call by need computes " + std::string(name(strategyFor(Reference::Lazy, strategy))),
          detail::closuresForLaws(), [=](const Closure& closure) -> Finding {
            const Reduction byName = reduce(closure, strategy, lawLimits);
            if (!byName.finished()) return {};
            const Reduction byNeed = machine(closure);
            if (byNeed.betaSteps > byName.betaSteps) return tookOtherSteps(byNeed, byName);
            if (!byNeed.finished()) return {Verdict::Inconclusive, byName.betaSteps};
            if (strategy == Strategy::Normal || byNeed.term == byName.term ||
                !isFinal(byNeed.term, strategy))
              return compared(byName.term, byNeed.term, byName.betaSteps);
            const Reduction right = reduce(byName.term, Strategy::Normal, lawLimits);
            const Reduction given = reduce(byNeed.term, Strategy::Normal, lawLimits);
            return right.finished() && given.finished()
                       ? compared(right.term, given.term, byName.betaSteps)
                       : Finding{Verdict::Inconclusive, byName.betaSteps};
          }};
}

Law<Closure> lazyNeedsNoMoreSteps(Strategy strategy) {
  return lazyNeedsNoMoreSteps(strategy, [strategy](const Closure& closure) -> Reduction {
    return run(Reference::Lazy, closure, {strategy, limitsOfReference});
  });
}

std::vector<std::pair<std::string, Report>> checkAll(const CheckOptions& options) {
  std::vector<std::pair<std::string, Report>> reports;
  CheckOptions shared = options;
  const auto check = [&](const auto& law, const char* variant = "") {
    reports.emplace_back(law.name() + variant, law.check(shared));
    shared.seed = reports.back().second.seed;
  };
  check(krivineComputesWeakHead());
  check(uComputesNormalForm());
  check(krivineStepIsSound());
  check(krivineStepIsSound(krivineStep(Lookup::Fetch)), ", with Fetch");
  check(uStepIsSound());
  check(krivineVariantsAgree());
  check(upsilonConverges());
  check(upsilonSimulatesBeta());
  check(lazyNeedsNoMoreSteps(Strategy::Normal));
  check(lazyNeedsNoMoreSteps(Strategy::WeakHead));
  return reports;
}

}  // namespace closurecheck::laws
