#include "closurecheck/detail/exception.h"
#include "closurecheck/print.h"
#include "closurecheck/read_back.h"
#include "hints.h"

namespace closurecheck::detail {
namespace {

/// Whether the strategy passes through `after` on its way from `before`; under a looser comparison,
/// whether nothing shows that the two differ.
bool leadsTo(const Term& before, const Term& after, const Claim& claim) {
  if (claim.compare != Comparison::Exact) {
    const Limits limits{.fuel = 10'000, .size = 1'000'000};
    return !std::holds_alternative<Failed>(
        compareNormalForms(before, after, claim.compare, limits));
  }
  for (Term term = before; term != after;) {
    const Reduction next = reduce(term, claim.strategy, {.fuel = 1});
    if (next.betaSteps == 0 || next.stoppedBy.value_or(Limit::Fuel) != Limit::Fuel) return false;
    term = next.term;
  }
  return true;
}

}  // namespace

std::optional<WrongStep> findWrongStep(const Closure& closure, const Stepper& stepper,
                                       const Claim& claim) {
  constexpr std::uint64_t mostSteps = 100'000;
  WrongStep step{0, {abbreviate(closure, 200), readBack(closure)}};
  try {
    for (const Stepper::Walk next = stepper.start(closure); step.number < mostSteps;
         ++step.number) {
      step.after = next();
      if (!step.after) {
        if (isFinal(step.before.denotes, claim.strategy)) break;
        step.problem = "is missing: the machine stops too soon";
        return step;
      }
      if (!leadsTo(step.before.denotes, step.after->denotes, claim)) {
        step.problem = "changes what the state denotes";
        return step;
      }
      step.before = *std::exchange(step.after, std::nullopt);
    }
  } catch (...) {
    step.problem = currentThrown().description;
    return step;
  }
  return std::nullopt;
}

}  // namespace closurecheck::detail
