#pragma once

// Answers as values, and as lines of the protocol.

#include "cases/case.h"
#include "closurecheck/check.h"

namespace closurecheck::detail {

/// What an answer denotes. One too large to read back counts as declined.
Said denotationOf(const Answer& answer);

/// What a line that is not blank says about a case.
Said readAnswer(const std::string& line, const ClosureCase& asked, const Wire& wire);

/// The N of a line that ends in `-- beta N`. A malformed count makes the answer unreadable.
std::optional<std::uint64_t> readCount(std::string_view line, Said& said);

}  // namespace closurecheck::detail
