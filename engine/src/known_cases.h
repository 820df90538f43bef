#pragma once

#include <vector>

#include "closurecheck/detail/engine/findings.h"
#include "closurecheck/detail/engine/subject.h"
#include "closurecheck/verdict.h"
#include "steering.h"

namespace closurecheck::detail {

/// Runs the cases of a file of known faults, and has the search steer round those that still fail.
/// One that cannot be run rules out a pass.
std::vector<KnownFault> tryKnownCases(const std::vector<CasePtr>& cases, const Setup& setup,
                                      Steering& steering);

/// The same case in other spellings, in which the machine fails in just the same way.
std::vector<Trial> recastFailures(const Reproduction& found, const Setup& setup,
                                  const Steering& steering);

}  // namespace closurecheck::detail
