#include "closurecheck/detail/dialects/codec.h"

#include <charconv>

#include "closurecheck/detail/passages.h"
#include "closurecheck/fold.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "closurecheck/substitution.h"
#include "names.h"

namespace closurecheck::detail {
namespace {

FreeNames nameFreeVariables(const Closure& closure, const NameSupply& pick) {
  if (!pick.namesFreeVariables()) return namesOfLiterals(closure.term());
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

/// A named case as it stands, unless it has comments, several lines or an informal spelling.
std::string lineToSend(std::string_view text, const Value& value, Wording wording,
                       bool hasLiterals) {
  const std::string_view bare = trimmed(text.substr(0, std::min(text.find("--"), text.find('#'))));
  try {
    FreeNames free;
    if (bare.find_first_of("\r\n") == bare.npos &&
        parseValue(bare, {.strict = true, .literals = hasLiterals, .freeNames = &free}) == value)
      return std::string(bare);
  } catch (const ParseError&) {
    // No machine has to read that.
  }
  wording.style = LambdaStyle::Backslash;
  return printAsWritten(value, wording);
}

/// The words of a closure's note after `names`.
std::vector<std::string> namesIn(const std::vector<std::string>& note) {
  const auto lead = std::find(note.begin(), note.end(), trimmed(namesNote));
  return {lead == note.end() ? lead : lead + 1, note.end()};
}

NamedClosure withNotedNames(const Closure& sent, const std::vector<std::string>& names,
                            bool hasLiterals) {
  NamedClosure named{sent};
  auto next = names.begin();
  for (const Index index : hasLiterals ? std::set<Index>() : freeVariablesOf(sent))
    named.free[index] = next != names.end() ? *next++ : "";
  named.bound.assign(next, names.end());
  return named;
}

/// The number that a note starts with, or else 0.
std::size_t spellingIn(const std::vector<std::string>& note) {
  std::size_t number = 0;
  if (!note.empty()) std::from_chars(note[0].data(), note[0].data() + note[0].size(), number);
  return number;
}

Value valueToSend(const Closure& closure, const CaseFormat& format) {
  return format.input == Input::Term ? Value(closure.term()) : Value(closure);
}

}  // namespace

std::unique_ptr<const Codec> Codec::of(const CaseFormat& format) {
  return format.caseGrammar != nullptr ? grammarCodec(format) : std::make_unique<Codec>(format);
}

std::size_t Codec::spellings() const { return nameFamilies; }
std::vector<std::size_t> Codec::plainSpellings() const { return {singleLetters}; }

Writing Codec::write(const Closure& closure, std::size_t spelling, Random& random,
                     const NameWishes* wishes) const {
  Writing writing{spelling};
  try {
    fill(writing, closure, random, wishes);
  } catch (const Unwritable&) {
    writing.isUnwritable = true;
  }
  return writing;
}

void Codec::fill(Writing& writing, const Closure& closure, Random& random,
                 const NameWishes* wishes) const {
  if (!isNamed()) return;
  const NameSupply pick(writing.spelling, format_, random,
                        random.between(2, NameSupply::familySize));
  if (wishes == nullptr) {
    writing.freeNames = nameFreeVariables(closure, pick);
    writing.text = print(valueToSend(closure, format_), Naming{writing.freeNames, pick});
    return;
  }
  NameChooser chooser(closure, *wishes, pick, random);
  writing.freeNames = format_.literals ? namesOfLiterals(closure.term()) : chooser.chosen().free;
  const auto next = [&](const std::set<std::string>& taken) {
    return chooser.next([&](const std::string& name) { return taken.contains(name); },
                        taken.size());
  };
  writing.text = print(valueToSend(closure, format_), Naming{writing.freeNames, next});
  writing.own = std::make_shared<NamedClosure>(chooser.chosen());
  writing.sendsOwn = true;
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
                                 const WrittenClosure& like, Random& random) const {
  return straysFrom(like, attempt) ? random.below(spellings()) : like.writing.spelling;
}

std::vector<Writing> Codec::alternatives(const Closure& closure, const WrittenClosure& like,
                                         std::uint64_t seed) const {
  const std::size_t attempts = attemptsFor(closure.size());
  Random random(seed, closure.hash());
  const std::shared_ptr<const NamedClosure>& own = like.writing.own;
  if (own && sendsNames()) return withOwnNames(closure, like, random);
  std::vector<Writing> distinct;
  std::set<std::string> texts;
  for (std::size_t i = 0; i < attempts; ++i) {
    Writing writing = write(closure, spellingToTry(i, attempts, like, random), random);
    if (attempts == 1 || texts.insert(writing.text).second) distinct.push_back(std::move(writing));
  }
  if (!own) return distinct;
  // The machine does not see them, but the user wants them back.
  const auto kept = std::make_shared<NamedClosure>(withNamesOf(*own, closure, Match::ByShape));
  for (Writing& writing : distinct) writing.own = kept;
  return distinct;
}

/// First each variable keeps its name, as far as that can be told. Then names are dealt out anew.
std::vector<Writing> Codec::withOwnNames(const Closure& closure, const WrittenClosure& like,
                                         Random& random) const {
  constexpr std::array matches{Match::ByShape, Match::ByPlace};
  constexpr Size largestDealtOften = 12;
  const std::size_t deals = closure.size() <= largestDealtOften ? 12 : 1;
  const NamedClosure& own = *like.writing.own;
  const std::vector<std::string> names = own.names();
  std::vector<Writing> distinct;
  std::set<std::string> texts;
  for (std::size_t i = 0; i < matches.size() + deals; ++i) {
    NameWishes wishes;
    if (i < matches.size())
      wishes.first = [&](const Closure& sent) { return withNamesOf(own, sent, matches.at(i)); };
    for (auto count = random.between(2, NameSupply::familySize); count > 0 && !names.empty();
         --count)
      wishes.others.push_back(random.among(names));
    Writing writing = write(closure, like.writing.spelling, random, &wishes);
    if (texts.insert(writing.text).second) distinct.push_back(std::move(writing));
  }
  return distinct;
}

std::optional<Writing> Codec::withShorterName(const WrittenClosure& named,
                                              const std::string& name) const {
  NamedClosure renamed = *named.writing.own;
  const std::vector<std::string> taken = renamed.names();
  std::string shorter = "a";
  while (shorter[0] <= 'z' &&
         (std::binary_search(taken.begin(), taken.end(), shorter) || !allows(format_, shorter)))
    ++shorter[0];
  if (name.size() == 1 || shorter[0] > 'z') return std::nullopt;
  renamed.rename(name, shorter);
  const NameWishes wishes{
      [&](const Closure& sent) { return withNamesOf(renamed, sent, Match::ByPlace); }};
  Random random(0);
  return write(named.closure, named.writing.spelling, random, &wishes);
}

std::string Codec::line(const WrittenClosure& sent) const {
  std::string text = sent.writing.text.empty()
                         ? print(valueToSend(sent.closure, format_), format_.cases)
                         : withLambdas(sent.writing.text, format_.cases);
  return format_.dialect ? format_.dialect->cases.front().filled(text) : text;
}

std::string Codec::store(const WrittenClosure& kept) const {
  return kept.writing.text.empty() ? print(kept.closure) : kept.writing.text;
}

std::vector<WrittenClosure> Codec::load(std::string_view text, const std::string& file,
                                        std::size_t line) const {
  const bool isBits = format_.cases.notation == Notation::Blc &&
                      looksLikeBits(text.substr(0, text.find_first_of("-#")));
  const bool hasLiterals = format_.literals != nullptr;
  Writing given;
  Wording wording;
  Reader reader(std::string(text),
                {.notation = isBits ? std::optional(Notation::Blc) : std::nullopt,
                 .literals = hasLiterals,
                 .file = file,
                 .firstLine = line,
                 .freeNames = &given.freeNames,
                 .wording = &wording});
  const std::optional<Value> value = reader.next();
  if (!value) return {};
  if (std::holds_alternative<Environment>(*value))
    throw ParseError(file, {line, 1}, "expected a term or a closure");
  const bool hasNames = reader.notation() == Notation::Named;
  if (reader.next()) throw ParseError(file, reader.position(), "expected only one case");
  const std::vector<std::string> note = spellingNoteIn(text);
  given.spelling = spellingIn(note) % spellings();
  const bool isTerm = std::holds_alternative<Term>(*value);
  if (hasNames && (isTerm || format_.input == Input::Closure)) {
    given.text = lineToSend(text, *value, wording, hasLiterals);
    if (isTerm && format_.input == Input::Closure) given.text = "<" + given.text + ", []>";
  }
  WrittenClosure stored{toClosure(*value)};
  if (hasNames)
    given.own = std::make_shared<NamedClosure>(
        NamedClosure{stored.closure, std::move(wording.bound), given.freeNames});
  std::vector<std::string> names = namesIn(note);
  FirstNames storedNames;
  if (!names.empty()) {
    storedNames = [=](const Closure& sent) { return withNotedNames(sent, names, hasLiterals); };
  } else if (hasNames) {
    storedNames = [&](const Closure& sent) {
      return withNamesOf(*given.own, sent, Match::ByShape);
    };
    names = given.own->names();
  }
  stored.obstacle = obstacleTo(note, std::move(names));
  std::vector<WrittenClosure> cases;
  for (Writing& writing : restore(stored.closure, given, storedNames)) {
    writing.isStored = true;
    cases.emplace_back(stored).writing = std::move(writing);
  }
  return cases;
}

/// Only a dialect's grammar has numbered spellings, and rules on names that a user did not choose.
std::string Codec::obstacleTo(const std::vector<std::string>& note,
                              std::vector<std::string> names) const {
  if (format_.caseGrammar == nullptr) return "";
  const auto namesLead = std::find(note.begin(), note.end(), trimmed(namesNote));
  const std::string number = joined({note.begin(), namesLead}, " ");
  if (!number.empty() && number != std::to_string(spellingIn(note) % spellings()))
    return "its note asks for the spelling " + number + ", which the dialect does not have";
  std::erase_if(names,
                [&](const std::string& name) { return name.empty() || allows(format_, name); });
  if (names.empty() || !sendsNames() || format_.mayRenameStored) return "";
  return "the machine does not take the name " + names.front();
}

std::vector<Writing> Codec::restore(const Closure& closure, const Writing& asItStands,
                                    const FirstNames& names) const {
  // Its names may be what fails.
  if (isNamed() && !asItStands.text.empty()) return {asItStands};
  Random random(0);
  const NameWishes wishes{names};
  if (isNamed() && names) return {write(closure, asItStands.spelling, random, &wishes)};
  Writing writing =
      format_.names == Names::Any ? Writing() : write(closure, asItStands.spelling, random);
  if (!isNamed()) writing.own = asItStands.own;
  return {writing};
}

StandaloneFile Codec::standaloneFile(const WrittenClosure& asked, const Term& expected,
                                     const std::string& printed) const {
  const DialectDefinition& dialect = *format_.dialect;
  const TermGrammar* grammar =
      format_.answerGrammar != nullptr ? &format_.answerGrammar->terms : nullptr;
  StandaloneFile program;
  const Term right = asAnswered(expected, asked);
  Random random(0);
  FreeNames freeNames = asked.writing.freeNames;
  try {
    program.shouldPrint = dialect.place.line.filled(
        grammar == nullptr ? print(right, format_.answers)
                           : writeTerm(
                                 right, *grammar, NameSupply(singleLetters, format_, random, 1),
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
  program.text += dialect.sealOn(program.text);
  return program;
}

}  // namespace closurecheck::detail
