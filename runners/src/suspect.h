#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace closurecheck::detail {

/// The place of the case at whose line a compiler's complaint about a file seems to point. Each
/// case but the last ends with the marker. It is a guess, since a number may be of another file.
std::optional<std::size_t> suspectIn(std::string_view file, std::string_view marker,
                                     const std::string& complaint);

/// A minifier writes all cases on one line, so that a line tells nothing. This breaks it after each
/// marker, and gives nothing if the cases are apart already.
std::optional<std::string> withCasesOnOwnLines(std::string_view file, std::string_view marker);

}  // namespace closurecheck::detail
