#pragma once

#include <string>

#include "codec/name_supply.h"
#include "engine/src/trial.h"

namespace closurecheck::detail {

/// A closure to try. In named syntax its names are part of it.
struct ClosureCase : Case {
  /// Without a generator it is one that a user stored or replayed.
  explicit ClosureCase(Closure value = {}, std::optional<Generator> generator = {}, Size width = 0)
      : Case{value.size(), generator ? name(*generator) : "stored", !generator},
        closure(std::move(value)),
        reach(width) {}

  Closure closure;
  /// The width of a far case or a probe, for which the oracle's limits grow; otherwise 0.
  Size reach;
  /// Empty unless the syntax is named.
  std::string namedText = {};
  FreeNames freeNames = {};
  /// Which family of names it uses, or which of a dialect's spellings.
  std::size_t nameStyle = 0;
  /// Made to have a given extent, which the oracle must not cut short.
  bool isProbe = false;
  /// Empty unless a dialect spells terms itself.
  std::string dialectText = {};
  /// Such a case is not sent.
  bool isUnwritable = false;
};

/// What a machine did with a case.
using Said = std::variant<Declined, Term, Failed>;

/// The number of values of `Case::nameStyle`.
std::size_t stylesOn(const Wire& wire);

/// The styles with the shortest names. A `let` costs a parser more or less than a call, so a
/// dialect that has one gets a style for each.
std::vector<std::size_t> plainStylesOn(const Wire& wire);

/// Gives a case random names of one family if the syntax is named, or one of a dialect's spellings.
void chooseNames(ClosureCase& unnamed, std::size_t style, const Wire& wire, Random& random);

/// The ways to send a closure in place of the failed case `like`, those nearest to its own first.
std::vector<ClosureCase> spellingsOf(const Closure& closure, const ClosureCase& like,
                                     const Plan& plan);
/// Whether those are all that there are, for a small closure.
bool hasFewSpellings(const Wire& wire);

/// The line that a machine is sent.
std::string textToSend(const ClosureCase& sent, const Wire& wire);

/// The text that `readCase` turns into the same case.
std::string textToStore(const ClosureCase& stored);

/// Reads a stored case. Throws ParseError, which names `file` and `line`.
ClosureCase readCase(std::string_view text, const Wire& wire, const std::string& file,
                     std::size_t line);
/// A stored case that names no spelling stands for all those of a dialect that writes programs.
std::vector<ClosureCase> allSpellingsOf(const ClosureCase& stored, const Wire& wire);

}  // namespace closurecheck::detail
