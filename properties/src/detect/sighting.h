#pragma once

// Finds a known answer in what an evaluator wrote, and drafts the keys that pick it out.

#include "inquiry.h"

namespace closurecheck::detail {

struct Sighting {
  /// The lines that are not blank, and the one with the answer.
  std::vector<std::string> lines;
  std::size_t line;
  std::string before;
  std::string after;
  /// One of our syntaxes, or else the keys of a grammar.
  std::optional<Syntax> syntax;
  DraftKeys grammar;

  const std::string& text() const { return lines[line]; }
  /// Whether the line protocol would take it.
  bool isPlain() const { return lines.size() == 1 && before.empty() && after.empty() && syntax; }
};

/// The last few, the last first. `likeliest` is the first syntax that it tries.
std::vector<Sighting> sightingsOf(const Term& answer, std::string_view output,
                                  const std::string& sent, Syntax likeliest);

/// Guesses at the `answer.` keys, the likeliest first. `banner` is what the evaluator writes
/// before it has read anything.
std::vector<DraftKeys> placesOf(const Sighting& seen, const std::string& sent,
                                std::string_view banner);

/// The last line that is no prompt and no refrain, both of which start some other line too.
std::string lastRemarkIn(std::string_view output);

}  // namespace closurecheck::detail
