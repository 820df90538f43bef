#include "symptom.h"

#include <cctype>

#include "codec/diagnostics.h"
#include "marks.h"
#include "oracle/expectation.h"

namespace closurecheck::detail {
namespace {

/// Below this depth a signal is a fault of memory, not a stack that is full.
constexpr Size depthOfOverflow = 1000;

}  // namespace

bool mayBeLimit(const Trial& trial, const Plan& plan) {
  if (!trial.failed() || trial.asked.isStored() || trial.failedAs(FailureKind::Wrong) ||
      trial.failedAs(FailureKind::Cost) || trial.failure().isAtEnd)
    return false;
  const Extent extent = extentOf(trial, plan);
  if (trial.failure().sign == Failed::Sign::Fatal)
    return extent[Dimension::Depth] >= depthOfOverflow;
  return trial.failure().sign == Failed::Sign::None &&
         std::any_of(allDimensions.begin(), allDimensions.end(),
                     [&](Dimension one) { return plan.isLargeIn(one, extent); });
}

bool stoppedEarly(const Trial& trial, const Claim& claim) {
  const std::optional<Term> answer = trial.answer();
  if (!answer || trial.expected->betaSteps < largeFrom(Dimension::Steps)) return false;
  // Call by value refuses open terms, and a wrong answer may be one.
  if (answer->openness() > trial.asked.closure.openness()) return false;
  const Reduction rest = reduce(*answer, claim.strategy, limitsFor(trial.asked, claim));
  return rest.finished() && rest.betaSteps > 0 && rest.term == trial.expected->term;
}

}  // namespace closurecheck::detail
