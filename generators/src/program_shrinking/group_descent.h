#pragma once

#include "closurecheck/program_shrink.h"

namespace closurecheck::programs::detail {

/// The descent for a test that takes groups, each of which may cost the start of a tool. It lists
/// every move for each group, so the program must be small.
Program descendInGroups(const Program& program, Features without,
                        const std::function<bool(const Program&)>& fails,
                        const ProgramShrinkOptions& options);

}  // namespace closurecheck::programs::detail
