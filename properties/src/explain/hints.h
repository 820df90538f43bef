#pragma once

#include <vector>

#include "detect/guess.h"
#include "run/trial.h"
#include "runners/src/os/host.h"
#include "subject/subject.h"

namespace closurecheck::detail {

/// The options that explain a failure, and under which a short run passes. Without the run, any
/// rare fault would vanish under some strategy by chance.
std::vector<Setting> hintsFor(const Trial& failed, const Machine& machine, const Plan& plan,
                              const Extent& bounds, const Deadline& deadline);

/// For a command that fails at once: the whole line of options that fit it, if they are not those
/// of the plan and a short run passes. It has keys if the command needs a dialect. `isUnderstood`
/// spares it the other notations, each of which costs several starts.
std::optional<Guess> fittingOptions(const Plan& plan, const Extent& bounds, bool isUnderstood,
                                    const Deadline& deadline);

}  // namespace closurecheck::detail
