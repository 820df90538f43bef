#include "diagnostics.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <vector>

namespace closurecheck::detail {
namespace {

constexpr std::size_t tailLines = 12;
constexpr std::size_t mostEarlierLines = 4;

std::vector<std::string_view> splitLines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
    text.remove_prefix(lines.back().size());
  }
  return lines;
}

bool mentions(std::string_view line, std::string_view part) {
  return line.find(part) != std::string_view::npos;
}

/// Whether `marker` comes straight after a place such as `file.cpp:12: `, colours aside.
bool followsPlace(std::string_view line, std::string_view marker) {
  std::string plain;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '\x1b') {
      i = std::min(line.find('m', i), line.size());
    } else {
      plain += line[i];
    }
  }
  const std::size_t at = plain.find(": " + std::string(marker));
  const std::size_t colon =
      at == std::string::npos || at == 0 ? at : plain.find_last_not_of("0123456789", at - 1);
  return colon < at && colon + 1 < at && plain[colon] == ':';
}

/// Frames of a backtrace are indented; the line that says what went wrong is not.
bool namesError(std::string_view line) {
  if (line.starts_with(' ') || line.starts_with('\t')) return false;
  constexpr std::size_t longestLead = 400;
  std::string lower(line.substr(0, longestLead));
  for (char& letter : lower)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  constexpr std::array words{"error",    "exception", "panic", "fatal",    "assert",
                             "overflow", "abort",     "fail",  "too deep", "what():"};
  return std::any_of(words.begin(), words.end(),
                     [&](const char* word) { return mentions(lower, word); });
}

template <class Test>
std::string_view firstLineThat(std::string_view text, Test test) {
  const std::vector<std::string_view> lines = splitLines(text);
  const auto found = std::find_if(lines.begin(), lines.end(), test);
  return found == lines.end() ? std::string_view() : found->substr(0, found->find('\n'));
}

}  // namespace

std::string_view sanitizerHeadline(std::string_view standardError) {
  return firstLineThat(standardError, [](std::string_view line) {
    const bool isAlert = mentions(line, "ERROR: ") || mentions(line, "WARNING: ");
    return (isAlert && mentions(line, "Sanitizer: ")) ||
           (mentions(line, "runtime error") && followsPlace(line, "runtime error: "));
  });
}

std::string_view failedAssertion(std::string_view standardError) {
  // GoogleTest, Catch2, doctest and Boost.Test.
  static constexpr std::array markers{"Failure\n", "FAILED:", "ERROR: CHECK", "error: in \""};
  return firstLineThat(standardError, [](std::string_view line) {
    return std::any_of(markers.begin(), markers.end(), [&](const char* marker) {
      return mentions(line, marker) && followsPlace(line, marker);
    });
  });
}

std::string_view lineNamingError(std::string_view standardError) {
  const std::vector<std::string_view> lines = splitLines(standardError);
  const auto found = std::find_if(lines.rbegin(), lines.rend(), namesError);
  return found == lines.rend() ? std::string_view() : lastLineOf(*found);
}

std::string_view lastLineOf(std::string_view standardError) {
  const std::string_view text =
      standardError.substr(0, standardError.find_last_not_of(" \t\r\n") + 1);
  return text.substr(text.rfind('\n') + 1);
}

std::string excerptOf(std::string_view standardError) {
  if (const std::string_view headline = sanitizerHeadline(standardError); !headline.empty())
    return std::string(standardError.substr(headline.data() - standardError.data()));
  const std::vector<std::string_view> lines = splitLines(standardError);
  std::vector<bool> isKept(lines.size());
  std::size_t earlier = 0;
  for (std::size_t i = lines.size(); i-- > 0;) {
    const bool isInTail = i + tailLines >= lines.size();
    isKept[i] = isInTail || (namesError(lines[i]) && ++earlier <= mostEarlierLines);
    // Rust and C++ put the message on the line after.
    if (isKept[i] && !isInTail) isKept[i + 1] = true;
  }
  std::string excerpt;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (isKept[i] && !excerpt.empty() && !isKept[i - 1]) excerpt += "...\n";
    if (isKept[i]) excerpt += lines[i];
  }
  return excerpt;
}

}  // namespace closurecheck::detail
