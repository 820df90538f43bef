#pragma once

// What a machine's standard error says.

#include <string>
#include <string_view>
#include <vector>

namespace closurecheck::detail {

/// Without the escape codes of terminals.
std::string withoutColours(std::string_view text);

/// A sanitizer's whole report; otherwise the last lines, after any earlier ones that name an error.
std::string excerptOf(std::string_view standardError);

/// The last line that names an error; empty if there is none.
std::string lineNamingError(std::string_view standardError);
/// That line, or else the last one that is no part of a backtrace.
std::string complaintIn(std::string_view standardError);
/// The first words of a complaint, without the places, numbers and quotations that vary.
std::string gistOf(std::string_view complaint);

/// Whether a complaint says that something is too deep, too many or too large.
bool namesLimit(std::string_view complaint);
/// The same, or that the machine has run out of something, for a text that is surely a complaint.
bool claimsBound(std::string_view complaint);
/// Whether it says that the input could not be read.
bool namesMisreading(std::string_view complaint);
/// Whether it speaks of the stack or the memory, which all shapes of a case draw on.
bool namesSpace(std::string_view complaint);
bool namesStack(std::string_view complaint);
/// Whether it names a limit of a file, or something that a compiler counts in one.
bool namesLimitOfFile(std::string_view complaint);

/// The lines that tell of a failed assertion, a panic, a bad index, a null, a bad cast or spoilt
/// memory.
std::vector<std::string> linesNamingDefects(std::string_view standardError);

/// The line in which a shell or another parent tells that a signal killed its child; or empty.
std::string_view noticeOfSignal(std::string_view standardError);

/// The first line of a sanitizer's report, or of a test framework's failed assertion; or empty.
std::string_view sanitizerHeadline(std::string_view standardError);
std::string_view failedAssertion(std::string_view standardError);

}  // namespace closurecheck::detail
