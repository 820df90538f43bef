#pragma once

#include <optional>
#include <string>
#include <vector>

#include "source_kind.h"

namespace closurecheck::detail {

Report checkPrograms(const SubjectMaker& machine, const ProgramKind& kind);

/// The same, and a failure comes with the file that shows it by itself.
Report checkSources(const SubjectMaker& machine, const SourceKind& kind);

/// Checks the function if there is one, and else the command.
Report checkProgramText(const std::vector<std::string>& command, const SourceFunction& function,
                        const CheckOptions& options);

/// An option that explains a failure, or without one why the machine answers so little.
std::optional<Hint> hintOnPrograms(const Trial* failed, const SubjectMaker& machine,
                                   const ProgramKind& kind, const Deadline& deadline);

}  // namespace closurecheck::detail
