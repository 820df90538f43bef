#pragma once

// A regression file is read as any file of closures or of programs is, and may hold both.

#include "closurecheck/detail/engine/case_kind.h"

namespace closurecheck::detail {

/// The cases of a file; none if it does not exist. Throws ParseError or Error.
std::vector<CasePtr> readRegressions(const std::string& path, const CaseKind& kind);

/// The texts of its cases with their lines, whatever their kinds. Throws the same.
std::vector<std::pair<std::string, std::size_t>> regressionTexts(const std::string& path);

/// Adds a case unless the file has it. Other writers wait, and the file is replaced in one step, so
/// it is never half written. Throws Error.
void addRegression(const std::string& path, const Case& added, const std::string& comment,
                   const CaseKind& kind);

}  // namespace closurecheck::detail
