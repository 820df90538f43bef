#pragma once

// What a machine's standard error says.

#include <string>
#include <string_view>

namespace closurecheck::detail {

/// A sanitizer's whole report; otherwise the last lines, after any earlier ones that name an error.
std::string excerptOf(std::string_view standardError);

/// The last line that names an error; empty if there is none.
std::string_view lineNamingError(std::string_view standardError);
/// The last line that is not blank.
std::string_view lastLineOf(std::string_view standardError);

/// The first line of a sanitizer's report, or of a test framework's failed assertion; or empty.
std::string_view sanitizerHeadline(std::string_view standardError);
std::string_view failedAssertion(std::string_view standardError);

}  // namespace closurecheck::detail
