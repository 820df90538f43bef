#pragma once

#include "outcome.h"
#include "plan/plan.h"

namespace closurecheck::detail {

/// Compares the normal forms of two terms: up to η as well, if `compare` says so.
Outcome compareNormalForms(const Term& expected, const Term& actual, Comparison compare,
                           const Limits& limits);

/// Holds what a machine said against the oracle's result, which was found within `limits`.
Outcome judge(const Said& said, const Term& expected, const Claim& claim, Limits limits);

}  // namespace closurecheck::detail
