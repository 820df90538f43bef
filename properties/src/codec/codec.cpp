#include "codec.h"

#include <charconv>

#include "closurecheck/fold.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "closurecheck/substitution.h"

namespace closurecheck::detail {
namespace {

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

std::unique_ptr<const Codec> Codec::of(const Wire& wire) {
  return wire.caseGrammar != nullptr ? grammarCodec(wire) : std::make_unique<Codec>(wire);
}

std::size_t Codec::spellings() const { return nameFamilies; }
std::vector<std::size_t> Codec::plainSpellings() const { return {singleLetters}; }

Writing Codec::write(const Closure& closure, std::size_t spelling, Random& random) const {
  Writing writing{spelling};
  try {
    fill(writing, closure, random);
  } catch (const Unwritable&) {
    writing.isUnwritable = true;
  }
  return writing;
}

void Codec::fill(Writing& writing, const Closure& closure, Random& random) const {
  if (!isNamed()) return;
  const NameSupply pick(writing.spelling, wire_, random, random.between(2, NameSupply::familySize));
  writing.freeNames = nameFreeVariables(closure, pick);
  writing.text = print(valueToSend(closure, wire_), Naming{writing.freeNames, pick});
}

/// Small closures have few namings, so many draws meet nearly all that shadow differently.
std::size_t Codec::attemptsFor(Size size) const {
  constexpr std::array<std::pair<Size, std::size_t>, 3> upToSize{
      {{6, 96}, {200, 16}, {unbounded, 3}}};
  if (hasFewSpellings()) return 1;
  return std::find_if(upToSize.begin(), upToSize.end(),
                      [&](const auto& row) { return size <= row.first; })
      ->second;
}

std::size_t Codec::spellingToTry(std::size_t attempt, std::size_t /*attempts*/,
                                 const ClosureCase& like, Random& random) const {
  return straysFrom(like, attempt) ? random.below(spellings()) : like.writing.spelling;
}

std::vector<Writing> Codec::alternatives(const Closure& closure, const ClosureCase& like,
                                         std::uint64_t seed) const {
  const std::size_t attempts = attemptsFor(closure.size());
  Random random(seed, closure.hash());
  std::vector<Writing> distinct;
  std::set<std::string> texts;
  for (std::size_t i = 0; i < attempts; ++i) {
    Writing writing = write(closure, spellingToTry(i, attempts, like, random), random);
    if (attempts == 1 || texts.insert(writing.text).second) distinct.push_back(std::move(writing));
  }
  return distinct;
}

std::string Codec::line(const ClosureCase& sent) const {
  std::string text = sent.writing.text.empty()
                         ? print(valueToSend(sent.closure, wire_), wire_.cases)
                         : withLambdas(sent.writing.text, wire_.cases);
  return wire_.dialect ? wire_.dialect->cases.front().filled(text) : text;
}

std::string Codec::store(const ClosureCase& kept) const {
  return kept.writing.text.empty() ? print(kept.closure) : kept.writing.text;
}

std::vector<ClosureCase> Codec::load(std::string_view text, const std::string& file,
                                     std::size_t line) const {
  const bool isBits = wire_.cases.notation == Notation::Blc &&
                      text.find_first_not_of("01<>[], ") == std::string_view::npos &&
                      text.find("10") != std::string_view::npos;
  Writing given;
  Reader reader(std::string(text),
                {.notation = isBits ? std::optional(Notation::Blc) : std::nullopt,
                 .file = file,
                 .firstLine = line,
                 .freeNames = &given.freeNames});
  const std::optional<Value> value = reader.next();
  if (!value) return {};
  if (std::holds_alternative<Environment>(*value))
    throw ParseError(file, {line, 1}, "expected a term or a closure");
  const bool hasNames = reader.notation() == Notation::Named;
  if (reader.next()) throw ParseError(file, reader.position(), "expected only one case");
  if (const std::size_t note = text.find(spellingNote); note != std::string_view::npos)
    std::from_chars(text.data() + note + spellingNote.size(), text.data() + text.size(),
                    given.spelling);
  given.spelling %= spellings();
  text = text.substr(0, text.find("--"));
  const bool isTerm = std::holds_alternative<Term>(*value);
  if (hasNames && text.find_first_of("\r\n") == std::string_view::npos &&
      (isTerm || wire_.input == Input::Closure)) {
    given.text = trimmed(text);
    if (isTerm && wire_.input == Input::Closure && !given.text.empty())
      given.text = "<" + given.text + ", []>";
  }
  const ClosureCase stored(toClosure(*value));
  std::vector<ClosureCase> cases;
  for (Writing& writing : restore(stored.closure, given))
    cases.emplace_back(stored).writing = std::move(writing);
  return cases;
}

std::vector<Writing> Codec::restore(const Closure& closure, const Writing& asItStands) const {
  // Its names may be what fails.
  if (isNamed() && !asItStands.text.empty()) return {asItStands};
  Random random(0);
  return {wire_.names == Names::Any ? Writing() : write(closure, asItStands.spelling, random)};
}

std::optional<StandaloneProgram> Codec::program(const ClosureCase& asked, const Term& expected,
                                                const std::string& printed) const {
  if (!wire_.dialect || !wire_.dialect->isOfLanguage()) return std::nullopt;
  const DialectDefinition& dialect = *wire_.dialect;
  const TermGrammar* grammar =
      wire_.answerGrammar != nullptr ? &wire_.answerGrammar->terms : nullptr;
  StandaloneProgram program{.file = "counterexample" + dialect.extension, .prints = printed};
  const Term right = asAnswered(expected, asked);
  Random random(0);
  FreeNames freeNames = asked.writing.freeNames;
  try {
    program.shouldPrint = dialect.place.line.filled(
        grammar == nullptr ? print(right, wire_.answers)
                           : writeTerm(
                                 right, *grammar, NameSupply(singleLetters, wire_, random, 1),
                                 [] { return false; }, freeNames));
  } catch (const Unwritable&) {
    program.shouldPrint = print(right);
  }
  program.text = dialect.fileOf({line(asked)});
  if (!program.text.ends_with('\n')) program.text += '\n';
  // At the end, since some languages give the first line a meaning.
  const bool hasNames = grammar != nullptr && grammar->hasNames();
  program.text += dialect.notesOn(
      program.shouldPrint + (hasNames ? ", up to names, types and layout" : ""), printed);
  return program;
}

}  // namespace closurecheck::detail
