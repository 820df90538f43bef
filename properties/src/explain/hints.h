#pragma once

#include <string>
#include <vector>

#include "run/trial.h"

namespace closurecheck::detail {

/// The options, as the command line spells them, under which a failure vanishes and a short run
/// passes. Without the run, any rare fault would vanish under some strategy by chance.
std::vector<std::string> suggestOptions(const Trial& failed, const Subjects& subjects,
                                        const Plan& plan);

}  // namespace closurecheck::detail
