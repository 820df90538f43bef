#include "pass_kind.h"

#include "closurecheck/detail/behaviour.h"
#include "closurecheck/detail/kinds.h"
#include "closurecheck/fold.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "closures/closure_run.h"

namespace closurecheck::detail {
namespace {

constexpr std::size_t neverEnds = FeatureSet().size() - 1;

/// A reduction is a function of its term, so one that meets a term again goes on for ever.
bool comesRoundAgain(const Term& reached, Strategy strategy, Limits limits) {
  constexpr int longestPeriod = 64;
  limits.fuel = 1;
  Term term = reached;
  for (int step = 0; step < longestPeriod; ++step) {
    const Reduction next = reduce(term, strategy, limits);
    if (next.stoppedBy != Limit::Fuel) return false;
    if (next.term == reached) return true;
    term = next.term;
  }
  return false;
}

/// Puts Ω in the place of one argument.
Term withLoop(const Term& term, Random& random) {
  const auto count = fold(
      term, [](Index) { return Size{0}; }, [](Size body) { return body; },
      [](Size function, Size argument) { return function + argument + 1; });
  if (count == 0) return Term::app(term, endlessLoop());
  Size left = random.below(count);
  return fold(term, Term::var, Term::lam, [&](Term function, const Term& argument) {
    return Term::app(std::move(function), left-- == 0 ? endlessLoop() : argument);
  });
}

}  // namespace

bool isEndless(const Term& result) { return result == endlessLoop(); }

/// A pass does not run the case, so long runs are only for the machine that runs its result.
PassKind::PassKind(ClosurePlan plan, PassTarget target)
    : ClosureKind([&] {
        require(!plan.arithmetic, "numbers are for machines, not passes");
        if (target != PassTarget::Run) plan.draws.looping.reset();
        return std::move(plan);
      }()),
      target_(target) {}

CasePtr PassKind::draw(std::uint64_t slot, unsigned halvings) const {
  constexpr double shareOfLoops = 0.2;
  constexpr Size largestWithLoop = 300;
  CasePtr drawn = ClosureKind::draw(slot, halvings);
  Random random(~plan().draws.seed, slot);
  if (!drawn || !sendsLoops() || drawn->size > largestWithLoop || !random.chance(shareOfLoops))
    return drawn;
  const Closure looping(withLoop(caseOf(*drawn).closure.term(), random));
  return plan().draws.domain.contains(looping) ? spelled(ClosureCase(looping, Generator::Live), 0)
                                               : drawn;
}

std::optional<Term> PassKind::valueOf(const Term& term, const Limits& limits) const {
  // Most loops are entered early, and a stored case has fuel for seconds.
  constexpr std::uint64_t earlySteps = 100;
  const Strategy strategy = plan().claim.strategy;
  for (const std::uint64_t fuel : {std::min(earlySteps, limits.fuel), limits.fuel}) {
    const Reduction result = reduce(term, strategy, {fuel, limits.size, limits.work});
    if (result.finished()) return result.term;
    if (result.stoppedBy == Limit::Fuel && comesRoundAgain(result.term, strategy, limits))
      return endlessLoop();
  }
  return std::nullopt;
}

Trial PassKind::expect(CasePtr asked) const {
  const ClosureCase& made = caseOf(*asked);
  if (!sendsLoops() || !plan().draws.domain.contains(made.closure) ||
      valueOf(made.closure.term(), limitsFor(made, plan().claim)) != endlessLoop())
    return ClosureKind::expect(std::move(asked));
  return {this, std::move(asked), std::make_shared<ClosureResult>(Reduction{endlessLoop()})};
}

Outcome PassKind::compareValues(const Term& expected, const Term& actual,
                                const Trial& trial) const {
  if (actual == expected) return Agreed();
  Limits limits = limitsFor(caseOf(trial), plan().claim);
  limits.size = saturatingAdd(limits.size, saturatingAdd(expected.size(), actual.size()));
  return compareNormalForms(expected, actual, Comparison::BetaEta, limits);
}

void PassKind::judge(Trial& trial, const TermResponse& response,
                     std::optional<std::uint64_t> countedSteps) const {
  // A right pass may add steps and nodes, as one to continuations does.
  constexpr std::uint64_t margin = 30;
  constexpr std::size_t widestShown = 300;
  const auto* result = std::get_if<Term>(&response);
  if (result == nullptr) return ClosureKind::judge(trial, response, countedSteps);
  const Limits usual = limitsFor(caseOf(trial), plan().claim);
  const bool isEndlessCase = trial.expected && isEndless(expectedOf(trial).reduction.term);
  const std::uint64_t times = isEndlessCase ? 2 : margin;
  const bool isStuck = plan().claim.strategy == Strategy::CallByValue && !result->isClosed();
  const std::optional<Term> value =
      isStuck ? *result
              : valueOf(*result, {saturatingMultiply(usual.fuel, times),
                                  saturatingMultiply(usual.size, margin),
                                  saturatingMultiply(usual.work, margin)});
  trial.actual = std::make_shared<ClosureResult>(Reduction{value.value_or(endlessLoop())});
  if (!trial.expected) return;
  const auto wrong = [&](const std::string& how) {
    return Failed{FailureKind::Wrong, "the pass gives " + abbreviate(*result, widestShown) + how};
  };
  if (isStuck) {
    trial.outcome = wrong(", which has a free variable");
  } else if (isEndlessCase) {
    trial.outcome = value && !isEndless(*value)
                        ? Outcome(wrong(", which ends, but the term never does"))
                        : Agreed();
  } else if (!value) {
    trial.outcome = Inconclusive{Inconclusive::Cause::Uncomparable};
  } else if (isEndless(*value)) {
    trial.outcome = wrong(", which never ends, but the term does");
  } else {
    trial.outcome = compareValues(expectedOf(trial).reduction.term, *value, trial);
    if (trial.failed()) trial.outcome = wrong(", whose value differs, even up to beta and eta");
  }
  if (auto* open = std::get_if<Inconclusive>(&trial.outcome))
    open->why = "the value of the pass's result could not be compared";
}

Extent PassKind::measure(const Trial& trial) const {
  return isEndless(expectedOf(trial).reduction.term) ? extentAsSent(caseOf(trial))
                                                     : ClosureKind::measure(trial);
}

EvidenceSpec PassKind::evidence() const {
  EvidenceSpec spec = ClosureKind::evidence();
  spec.features.resize(neverEnds);
  spec.features.push_back({FeatureSpec::Role::Reported, "a term that never ends"});
  spec.ifUncomparable =
      target_ == PassTarget::Same
          ? "could not be evaluated far enough to compare them; raise " + plan().option("--fuel")
          : "could be neither matched with the term's value nor told from it; have the function "
            "that runs the pass's result give a value of the source language";
  return spec;
}

FeatureSet PassKind::featuresOf(const Trial& trial, const FeatureSet& wanted) const {
  if (isEndless(expectedOf(trial).reduction.term)) return FeatureSet().set(neverEnds);
  return ClosureKind::featuresOf(trial, FeatureSet(wanted).reset(neverEnds));
}

Report checkTermPass(const std::function<Answer(const Term&)>& pass, PassTarget target,
                     CheckOptions options) {
  if (options.sharing) throw InvalidArgument("sharing is defined for machines, not passes");
  options.input = Input::Term;
  return checkFunctionOf(Cases::Closures, std::move(options), [&](const CheckOptions& one) {
    const PassKind kind({one, Target::Function}, target);
    const Machine plain = machineOf(
        [pass](const Closure& bare) {
          return CountedAnswer{pass(bare.term()), {}};
        },
        kind.plan());
    const SubjectMaker judged = [&](const PlannedKind&) {
      return target == PassTarget::Same ? plain.usual(kind) : foreignJudge(plain.usual(kind), kind);
    };
    return ClosureRun({judged, nullptr}, kind).run();
  });
}

}  // namespace closurecheck::detail
