#include "number_kind.h"

#include <unordered_set>

#include "closurecheck/detail/terms.h"
#include "closurecheck/fold.h"
#include "subjects/shrink_options.h"

namespace closurecheck::detail {

std::unique_ptr<ClosureKind> kindOf(ClosurePlan plan) {
  if (plan.arithmetic) return std::make_unique<NumberKind>(std::move(plan));
  return std::make_unique<ClosureKind>(std::move(plan));
}

/// A large literal makes a case no harder to read, so its size is the number of its nodes.
CasePtr NumberKind::share(ClosureCase made) const {
  made.size = censusOf(made.closure.term()).nodes;
  return ClosureKind::share(std::move(made));
}

CasePtr NumberKind::draw(std::uint64_t slot, unsigned halvings) const {
  std::optional<ClosureCase> drawn = source_.at(slot, halvings);
  if (!drawn) return nullptr;
  Random random(~plan().draws.seed, slot);
  const bool hasSpellings = plan().dialect || codec().sendsNames();
  drawn->writing =
      codec().write(drawn->closure, hasSpellings ? random.below(codec().spellings()) : 0, random);
  return share(std::move(*drawn));
}

std::uint64_t NumberKind::mostStepsOf(const ClosureCase& made) const {
  // The longest reduction also does the work that the oracle drops.
  constexpr std::uint64_t margin = 3;
  const std::uint64_t fuel = limitsFor(made, plan().claim).fuel;
  return std::min(saturatingMultiply(fuel, margin), std::max(fuel, Limits().fuel));
}

std::int64_t NumberKind::valueOf(const Term& normalForm) const {
  const auto noNumber = [](auto... /*parts*/) -> std::int64_t {
    throw std::logic_error("the value of a case for numbers is none");
  };
  return fold(
      normalForm, noNumber, noNumber, noNumber, [](int literal) { return literal; },
      [&](std::int64_t left, std::int64_t right) {
        return plan().arithmetic == Arithmetic::Add ? left + right : left - right;
      });
}

Trial NumberKind::expect(CasePtr asked) const {
  const ClosureCase& made = caseOf(*asked);
  // A probe is known to be a case, and the oracle says what is wrong with one that has entries.
  const bool isExamined = !made.isProbe && made.closure.environment().empty();
  const Admission admission =
      isExamined ? admissionOf(made.closure.term(), numbers_, mostStepsOf(made)) : Admission();
  if (!admission.flaw.empty())
    return {
        .kind = this, .asked = std::move(asked), .outcome = Inconclusive{.why = admission.flaw}};
  Trial trial = ClosureKind::expect(std::move(asked));
  if (!trial.expected) return trial;
  const Reduction& result = expectedOf(trial).reduction;
  const std::int64_t value = valueOf(result.term);
  if (std::abs(value) >= programs::numberBound) {
    return {.kind = this,
            .asked = trial.asked,
            .outcome = Inconclusive{.why = "its value does not fit in 30 bits"}};
  }
  trial.expected =
      std::make_shared<NumberResult>(result, value, std::max(admission.steps, result.betaSteps));
  return trial;
}

void NumberKind::judge(Trial& trial, const std::string& answer) const {
  trial.actual.reset();
  const std::variant<std::int64_t, Failed> read = numberIn(answer);
  if (const auto* failed = std::get_if<Failed>(&read)) {
    trial.outcome = *failed;
    return;
  }
  const std::int64_t number = std::get<std::int64_t>(read);
  trial.actual = std::make_shared<NumberResult>(Reduction(), number, 0);
  if (!trial.expected) return;
  trial.outcome =
      number == numberOf(*trial.expected).number ? Outcome(Agreed()) : Failed{FailureKind::Wrong};
}

Extent NumberKind::measure(const Trial& trial) const {
  return ClosureKind::measure(trial).with(Dimension::Steps, numberOf(*trial.expected).mostSteps);
}

Features NumberKind::possibleBehaviour() const {
  const Domain closed{Scope::closed().typed(numbers_.isTyped), Entries::None};
  Features possible = possibleFeatures(closed, Strategy::WeakHead);
  for (const Feature feature : {Feature::DiscardsLoop, Feature::KeepsEscapedClosure})
    possible.reset(static_cast<std::size_t>(feature));
  return possible;
}

EvidenceSpec NumberKind::evidence() const {
  EvidenceSpec spec = ClosureKind::evidence();
  spec.ifNoneAnswered = "see that it takes abstraction, application and integer literals";
  for (FeatureSpec& feature : spec.features) feature.advice = spec.ifNoneAnswered;
  return spec;
}

std::vector<ClosureKind::ShapeRow> NumberKind::probeShapes() const {
  using namespace numeric;
  const auto bare = [](Term (*shape)(Size)) {
    return [=](Size mark) { return Closure(shape(mark)); };
  };
  std::vector<ShapeRow> rows = shapesOfSteps(bare(chainedSteps));
  rows.insert(rows.begin(), {{Dimension::Text, bare(bushy)}, {Dimension::Indices, bare(longCall)}});
  rows.insert(rows.end(), {{Dimension::Nodes, bare(bushy)},
                           {Dimension::Depth, bare(deepRedexes)},
                           {Dimension::Depth, bare(deepCalls)},
                           {Dimension::Binders, bare(manyLets)},
                           {Dimension::Arguments, bare(longCall)}});
  return rows;
}

/// The oracle may drop a loop that the machine runs, so it is the longest reduction that counts.
std::optional<std::uint64_t> NumberKind::fuelBelow(const Trial& failed) const {
  const std::uint64_t usual =
      limitsFor(ClosureCase(caseOf(failed).closure, Generator::Exhaustive), plan().claim).fuel;
  const std::uint64_t steps = failed.expected ? numberOf(*failed.expected).mostSteps : 0;
  return steps > usual ? std::optional(usual + 2 * steps) : ClosureKind::fuelBelow(failed);
}

/// Few moves leave a case for numbers, so what each leaves is made one again by a question.
void NumberKind::shrinkShape(const Descent& descent) const {
  std::optional<std::uint64_t> fuel = fuelBelow(descent.smallest);
  const auto candidate = [&](const Closure& closure) {
    ClosureCase moved(closure, Generator::Exhaustive, caseOf(descent.smallest).reach);
    moved.fuel = fuel;
    Random unused(0);
    const std::optional<Term> asked =
        questionTo(closure.term(), 0, numbers_, mostStepsOf(moved), unused);
    return asked ? candidateOf(Closure(*asked), *descent.smallest.asked, fuel) : Candidate();
  };
  // Many moves come to the same question.
  std::unordered_set<std::size_t> passed;
  const auto fails = [&](const Closure& closure) {
    const Candidate spellings = candidate(closure);
    if (spellings.empty() || spellings[0]->size > descent.smallest.asked->size) return false;
    const Closure& asked = caseOf(*spellings[0]).closure;
    if (asked == caseOf(descent.smallest).closure) return true;
    if (passed.contains(asked.hash())) return false;
    const bool hasFailed = descent.fails(spellings);
    if (hasFailed) fuel = fuelBelow(descent.smallest);
    if (!hasFailed) passed.insert(asked.hash());
    return hasFailed;
  };
  ShrinkOptions effort = shrinkOptionsFor<Closure>(descent, candidate);
  effort.pairs = effort.detours = descent.isThorough;
  for (Size before = unbounded; descent.smallest.asked->size < before && !descent.isOver();) {
    before = descent.smallest.asked->size;
    closurecheck::minimise(caseOf(descent.smallest).closure, plan().draws.domain, fails, effort);
  }
}

Candidate NumberKind::enumerate(std::uint64_t number, const Case& like) const {
  const std::optional<Term> small = source_.small().at(number);
  return small ? candidateOf(Closure(*small), like) : Candidate();
}

}  // namespace closurecheck::detail
