#pragma once

// What may explain a failure on a closure. Hints run the search again under other options.

#include <optional>
#include <vector>

#include "machines.h"

namespace closurecheck::detail {

inline constexpr const char* vanishesWith = "this failure vanishes, and a short run passes, with ";

/// One short run may take this share of the time that is left.
inline constexpr double shareOfOneRun = 0.7;

/// The plan of a short run under the same options, and whether a machine passes the run of such a
/// plan.
ClosurePlan shortRunOf(ClosurePlan changed, double seconds);
bool passesShortRun(const ClosureKind& kind, const SubjectMaker& maker, const Extent& bounds);

/// The options that explain a failure, and under which a short run passes. Without the run, any
/// rare fault would vanish under some strategy by chance.
std::vector<Hint> hintsOn(const Trial& failed, const Machine& machine, const ClosureKind& kind,
                          const Extent& bounds, const Deadline& deadline);

/// Follows the user's stepper on a closure. Nothing if every step is right, in which case the fault
/// lies elsewhere, as in the read-back.
std::optional<WrongStep> findWrongStep(const Closure& closure, const Stepper& stepper,
                                       const Claim& claim);

}  // namespace closurecheck::detail
