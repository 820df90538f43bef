#pragma once

// What to expect of a closure, and whether an answer is right.

#include "closure_case.h"
#include "closure_plan.h"

namespace closurecheck::detail {

/// Where an environment machine ends under a weak strategy, which must end: its focus, then its
/// arguments.
Environment finalClosures(const Closure& closure, Strategy strategy);

/// Where a lazy machine ends, if the claim allows for one that stops at a λ. The case must end.
std::optional<Closure> finalClosureByNeed(const Closure& closure, const Claim& claim);

/// The oracle's limits for a case.
Limits limitsFor(const ClosureCase& asked, const Claim& claim);

/// The oracle's result. It is also unfinished where a right machine might fairly fail to give it.
/// A machine is asked only where it is finished.
Reduction expectationFor(const ClosureCase& asked, const Claim& claim);

/// Compares the normal forms of two terms: up to η as well, if `comparison` says so.
Outcome compareNormalForms(const Term& expected, const Term& actual, Comparison comparison,
                           const Limits& limits);

/// Holds an answer against the oracle's result, which was found within `limits`.
Outcome compare(const Term& actual, const Term& expected, const Claim& claim, Limits limits);

/// Whether an answer lies on the way of a long reduction. That is wrong, but its author may think
/// of the cause as a limit.
bool stoppedEarly(const ClosureCase& asked, const Term& actual, const Reduction& expected,
                  const Claim& claim);

}  // namespace closurecheck::detail
