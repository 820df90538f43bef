#pragma once

#include <string>
#include <vector>

#include "closurecheck/closure.h"

namespace closurecheck::detail {

/// For each binder of `answer`, in the order of printing, the name of the binder of `question` that
/// it descends from, or an empty one where that cannot be told. `names` is `Wording::bound`.
std::vector<std::string> inheritedNames(const Term& answer, const Closure& question,
                                        const std::vector<std::string>& names);

}  // namespace closurecheck::detail
