#pragma once

#include <string>

#include "closurecheck/random.h"
#include "plan/plan.h"

namespace closurecheck::detail {

/// A closure to try. In named syntax its names are part of it.
struct Case {
  Closure closure;
  /// `All` marks a case that a user stored or replayed.
  Generator source = Generator::All;
  /// Empty unless the syntax is named.
  std::string namedText = {};
  FreeNames freeNames = {};
  /// Which family of names it uses.
  std::size_t nameStyle = 0;
  /// Made to have a given extent, which the oracle must not cut short.
  bool isRuler = false;
  /// The width of a far case, for which the oracle's limits grow; otherwise 0.
  Size reach = 0;

  bool isStored() const { return source == Generator::All; }
};

/// The number of families of names.
inline constexpr std::size_t nameStyles = 8;
/// The family whose names are shortest.
inline constexpr std::size_t singleLetters = 2;

/// Gives a case random names of one family, if the syntax is named.
void chooseNames(Case& unnamed, std::size_t style, const Wire& wire, Random& random);

/// The line that a machine is sent.
std::string textToSend(const Case& sent, const Wire& wire);

/// The text that `readCase` turns into the same case.
std::string textToStore(const Case& stored);

/// Reads a stored case. Throws ParseError, which names `file` and `line`.
Case readCase(std::string_view text, const Wire& wire, const std::string& file, std::size_t line);

}  // namespace closurecheck::detail
