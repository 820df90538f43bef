#pragma once

#include <string>

#include "codec/name_supply.h"

namespace closurecheck::detail {

/// A closure to try. In named syntax its names are part of it.
struct Case {
  Closure closure;
  /// `All` marks a case that a user stored or replayed.
  Generator source = Generator::All;
  /// Empty unless the syntax is named.
  std::string namedText = {};
  FreeNames freeNames = {};
  /// Which family of names it uses, or which of a dialect's spellings.
  std::size_t nameStyle = 0;
  /// Made to have a given extent, which the oracle must not cut short.
  bool isProbe = false;
  /// The width of a far case, for which the oracle's limits grow; otherwise 0.
  Size reach = 0;
  /// Empty unless a dialect spells terms itself.
  std::string dialectText = {};
  /// Such a case is not sent.
  bool isUnspellable = false;

  bool isStored() const { return source == Generator::All; }
};

/// The number of values of `Case::nameStyle`.
std::size_t stylesOn(const Wire& wire);

/// The styles with the shortest names. A `let` costs a parser more or less than a call, so a
/// dialect that has one gets a style for each.
std::vector<std::size_t> plainStylesOn(const Wire& wire);

/// Gives a case random names of one family if the syntax is named, or one of a dialect's spellings.
void chooseNames(Case& unnamed, std::size_t style, const Wire& wire, Random& random);

/// The ways to send a closure in place of the failed case `like`, those nearest to its own first.
std::vector<Case> spellingsOf(const Closure& closure, const Case& like, const Plan& plan);
/// Whether those are all that there are, for a small closure.
bool hasFewSpellings(const Wire& wire);

/// The line that a machine is sent.
std::string textToSend(const Case& sent, const Wire& wire);

/// The text that `readCase` turns into the same case.
std::string textToStore(const Case& stored);

/// Reads a stored case. Throws ParseError, which names `file` and `line`.
Case readCase(std::string_view text, const Wire& wire, const std::string& file, std::size_t line);
/// A stored case that names no spelling stands for all those of a dialect that writes programs.
std::vector<Case> allSpellingsOf(const Case& stored, const Wire& wire);

}  // namespace closurecheck::detail
