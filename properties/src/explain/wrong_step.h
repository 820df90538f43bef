#pragma once

#include "run/trial.h"

namespace closurecheck::detail {

/// Follows `plan.hooks.step` on a failed case. Nothing if every step is right, in which case the
/// fault lies elsewhere, as in the read-back.
std::optional<WrongStep> findWrongStep(const Trial& failed, const Plan& plan);

}  // namespace closurecheck::detail
