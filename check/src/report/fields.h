#pragma once

// What the lines of a report are made of.

#include <cstdint>
#include <iosfwd>
#include <map>
#include <ostream>
#include <string>
#include <vector>

#include "closurecheck/report.h"
#include "closurecheck/term.h"

namespace closurecheck::detail::fields {

inline constexpr std::size_t widestValue = 300;

/// A labelled line. Further lines are indented, and a machine's control characters are made
/// harmless.
void field(std::ostream& out, std::string_view label, std::string_view text);

/// With a question mark for each control character but the tab and the line break.
std::string printable(std::string_view text);
std::string countOf(std::uint64_t count, const std::string& thing);
/// Cuts long lines, and the middle out of very many.
std::string shortened(const std::string& text);
/// A list, in lines that fit a terminal.
std::string wrapped(const std::vector<std::string>& items);
std::string sizesOf(const std::map<Size, std::uint64_t>& sizes, std::uint64_t cases);

template <class Counts>
std::string listed(const Counts& counts) {
  std::string text;
  for (const auto& [what, count] : counts) {
    text.append(text.empty() ? "" : ", ").append(what).append(" ").append(std::to_string(count));
  }
  return text;
}

/// What a report calls the file that a tool makes of this one.
inline std::string rewrittenName(const std::string& file) {
  return "rewritten" + file.substr(std::min(file.find('.'), file.size()));
}

// The lines of a report that tell of closures.

void writeFailedClosure(std::ostream& out, const Counterexample& found);
void writeFailedNumber(std::ostream& out, const Counterexample& found);
void writeWrongStep(std::ostream& out, const WrongStep& step);
void writeClosureCoverage(std::ostream& out, const Coverage& coverage, std::uint64_t tests);

// The lines of a report that tell of programs.

void writeFailedProgram(std::ostream& out, const Counterexample& found);
void writeProgramCoverage(std::ostream& out, const ProgramCoverage& coverage);

}  // namespace closurecheck::detail::fields
