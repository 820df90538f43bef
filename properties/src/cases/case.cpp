#include "cases/case.h"

#include <array>
#include <charconv>

#include "closurecheck/fold.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "closurecheck/substitution.h"
#include "codec/dialect_text.h"

namespace closurecheck::detail {
namespace {

constexpr std::string_view spellingNote = " -- spelling ";
/// Up to this size a closure is tried in every spelling of a program.
constexpr Size largestFullySpelled = 30;

/// Small closures have few namings, so many draws meet nearly all that shadow differently.
std::size_t namingsToTry(Size size) {
  constexpr std::array<std::pair<Size, std::size_t>, 2> upToSize{{{6, 96}, {200, 16}}};
  for (const auto& [largest, namings] : upToSize) {
    if (size <= largest) return namings;
  }
  return 3;
}

std::size_t spellingsToTry(Size size, const Wire& wire) {
  if (wire.writesPrograms() && wire.writesDialect)
    return size <= largestFullySpelled ? stylesOn(wire) : 2;
  return hasFewSpellings(wire) ? 1 : namingsToTry(size);
}

std::size_t styleToTry(std::size_t attempt, std::size_t attempts, const ClosureCase& like,
                       const Wire& wire, Random& random) {
  const std::size_t styles = stylesOn(wire);
  if (wire.writesDialect && (attempt == 0 || attempts == styles))
    return (like.nameStyle + attempt) % styles;
  if (attempt % 4 == 3 || like.isStored || (wire.writesDialect && wire.writesPrograms()))
    return random.below(styles);
  if (!wire.writesDialect) return like.nameStyle;
  return like.nameStyle % nameStyles + nameStyles * random.below(styles / nameStyles);
}

FreeNames nameFreeVariables(const Closure& closure, const NameSupply& pick) {
  FreeNames names;
  std::set<std::string> taken;
  using Nothing = std::monostate;
  fold<Nothing>(closure, [&](const Term& term, const std::vector<Nothing>& entries) {
    for (const Index index : freeIndices(term)) {
      if (index < entries.size() || names.contains(index - entries.size())) continue;
      taken.insert(names[index - entries.size()] = pick(taken));
    }
    return Nothing();
  });
  return names;
}

Value valueToSend(const Closure& closure, const Wire& wire) {
  return wire.input == Input::Term ? Value(closure.term()) : Value(closure);
}

}  // namespace

std::size_t stylesOn(const Wire& wire) {
  return wire.writesDialect ? spellingsIn(*wire.dialect) : nameStyles;
}

std::vector<std::size_t> plainStylesOn(const Wire& wire) {
  if (!wire.writesDialect || !wire.dialect->terms->let) return {singleLetters};
  return {plainSpelling(Lets::All, *wire.dialect), plainSpelling(Lets::None, *wire.dialect)};
}

void chooseNames(ClosureCase& unnamed, std::size_t style, const Wire& wire, Random& random) {
  if (wire.cases.notation != Notation::Named && !wire.writesDialect) return;
  unnamed.nameStyle = style;
  try {
    if (wire.writesDialect) return spellInDialect(unnamed, wire);
    const NameSupply pick(style, wire, random, random.between(2, NameSupply::familySize));
    unnamed.freeNames = nameFreeVariables(unnamed.closure, pick);
    unnamed.namedText = print(valueToSend(unnamed.closure, wire), Naming{unnamed.freeNames, pick});
  } catch (const Unwritable&) {
    unnamed.isUnwritable = true;
  }
}

bool hasFewSpellings(const Wire& wire) {
  const bool isNamed = wire.cases.notation == Notation::Named;
  if (!wire.writesDialect) return !isNamed;
  return wire.writesPrograms() ||
         (!isNamed && !wire.dialect->terms->let && wire.dialect->cases.size() == 1);
}

std::vector<ClosureCase> spellingsOf(const Closure& closure, const ClosureCase& like,
                                     const Plan& plan) {
  const std::size_t attempts = spellingsToTry(closure.size(), plan.wire);
  Random random(plan.supply.seed, closure.hash());
  std::vector<ClosureCase> spelled;
  std::set<std::string> texts;
  for (std::size_t i = 0; i < attempts; ++i) {
    ClosureCase made(closure, Generator::Exhaustive, std::min(like.reach, closure.size()));
    chooseNames(made, styleToTry(i, attempts, like, plan.wire, random), plan.wire, random);
    if (attempts == 1 || texts.insert(made.namedText + made.dialectText).second)
      spelled.push_back(std::move(made));
  }
  return spelled;
}

std::vector<ClosureCase> allSpellingsOf(const ClosureCase& stored, const Wire& wire) {
  std::vector<ClosureCase> spelled{stored};
  if (!wire.writesDialect || !wire.writesPrograms() || stored.nameStyle != 0) return spelled;
  std::set<std::string> texts{stored.dialectText};
  Random unused(0);
  for (std::size_t style = 1; style < stylesOn(wire); ++style) {
    ClosureCase other{stored.closure};
    chooseNames(other, style, wire, unused);
    if (texts.insert(other.dialectText).second) spelled.push_back(std::move(other));
  }
  return spelled;
}

std::string textToSend(const ClosureCase& sent, const Wire& wire) {
  if (wire.writesDialect) return sent.dialectText;
  std::string text = wire.cases.notation == Notation::Named && !sent.namedText.empty()
                         ? spelled(sent.namedText, wire.cases)
                         : print(valueToSend(sent.closure, wire), wire.cases);
  return wire.dialect ? wire.dialect->cases.front().filled(text) : text;
}

std::string textToStore(const ClosureCase& stored) {
  if (!stored.namedText.empty()) return stored.namedText;
  std::string text = print(stored.closure);
  if (!stored.dialectText.empty() && stored.nameStyle != 0)
    text.append(spellingNote).append(std::to_string(stored.nameStyle));
  return text;
}

ClosureCase readCase(std::string_view text, const Wire& wire, const std::string& file,
                     std::size_t line) {
  ClosureCase stored;
  const bool isBits = wire.cases.notation == Notation::Blc &&
                      text.find_first_not_of("01<>[], ") == std::string_view::npos &&
                      (text.find("10") != std::string_view::npos);
  Reader reader(std::string(text),
                {.notation = isBits ? std::optional(Notation::Blc) : std::nullopt,
                 .file = file,
                 .firstLine = line,
                 .freeNames = &stored.freeNames});
  const std::optional<Value> value = reader.next();
  if (!value || std::holds_alternative<Environment>(*value)) {
    throw ParseError(file, {line, 1}, "expected a term or a closure");
  }
  const bool isNamed = reader.notation() == Notation::Named;
  if (reader.next()) throw ParseError(file, reader.position(), "expected only one case");
  stored.closure = toClosure(*value);
  stored.size = stored.closure.size();
  std::size_t style = 0;
  if (const std::size_t note = text.find(spellingNote); note != std::string_view::npos)
    std::from_chars(text.data() + note + spellingNote.size(), text.data() + text.size(), style);
  // The text is sent as it stands, for its names may be what fails.
  text = text.substr(0, text.find("--"));
  const bool isTerm = std::holds_alternative<Term>(*value);
  if (isNamed && !wire.writesDialect && wire.cases.notation == Notation::Named && !text.empty() &&
      text.find_first_of("\r\n") == std::string_view::npos &&
      (isTerm || wire.input == Input::Closure)) {
    text.remove_prefix(text.find_first_not_of(" \t"));
    stored.namedText = text.substr(0, text.find_last_not_of(" \t") + 1);
    if (isTerm && wire.input == Input::Closure) stored.namedText = "<" + stored.namedText + ", []>";
  } else {
    stored.freeNames.clear();
    Random random(0);
    if (wire.writesDialect || wire.names != Names::Any)
      chooseNames(stored, style % stylesOn(wire), wire, random);
  }
  return stored;
}

}  // namespace closurecheck::detail
