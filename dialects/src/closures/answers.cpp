// Reading what a machine says.

#include <charconv>

#include "closurecheck/detail/dialects/codec.h"
#include "closurecheck/detail/replace.h"
#include "closurecheck/detail/terms.h"
#include "closurecheck/parse.h"

namespace closurecheck::detail {
namespace {

ParsedAnswer parseInSyntax(const std::string& answer, const WrittenClosure& asked, Syntax syntax,
                           bool wantsBound) {
  // A name that the case did not have gets an index past all of its own, and so is wrong.
  FreeNames names = asked.writing.freeNames;
  if (syntax.notation == Notation::Named) names.emplace(asked.openness, "");
  Wording wording;
  try {
    TermResponse response =
        denotationOf(parseClosure(answer, {.notation = syntax.notation,
                                           .indexBase = syntax.indexBase,
                                           .strict = true,
                                           .file = "answer",
                                           .freeNames = &names,
                                           .wording = wantsBound ? &wording : nullptr}));
    std::erase_if(names, [&](const auto& free) {
      return free.second.empty() || asked.writing.freeNames.contains(free.first);
    });
    return {std::move(response), std::move(names), std::move(wording.bound)};
  } catch (const ParseError& error) {
    return {Failed{FailureKind::Unreadable,
                   "the answer is not " + name(syntax) + " text: at column " +
                       std::to_string(error.position().column) + ", " + error.cause()}};
  }
}

ParsedAnswer parseInGrammar(std::string_view answer, const WrittenClosure& asked,
                            const AnswerGrammar& grammar, bool wantsBound) {
  constexpr std::size_t widestRest = 30;
  ReadTerm read = readTerm(answer, grammar, asked.writing.freeNames, asked.openness);
  const std::string rest(trimmed(answer.substr(read.end)));
  if (!wantsBound) read.bound.clear();
  if (read.term && (rest.empty() || rest.starts_with("--")))
    return {*read.term, std::move(read.unknownNames), {read.bound.begin(), read.bound.end()}};
  return {Failed{FailureKind::Unreadable,
                 "the answer is not written as the dialect says: " +
                     (rest.empty() ? "it ends too soon" : "cannot read " + cut(rest, widestRest))}};
}

void expandDefinitions(ParsedAnswer& parsed, const DialectDefinition& dialect) {
  const bool hasNumerals = dialect.answers && dialect.answers->hasNumerals;
  std::map<Index, Term> meanings;
  for (const auto& [index, name] : parsed.unknownNames) {
    if (const auto defined = dialect.definitions.find(name); defined != dialect.definitions.end()) {
      meanings[index] = defined->second;
    } else if (const auto numeral = hasNumerals ? numeralNamed(name) : std::nullopt) {
      // Where blanks are left out, `12` may as well be `1 2`.
      if (dialect.answers->hasOneLetterNames && name.size() > 1) parsed.response = Declined();
      meanings[index] = *numeral;
    }
  }
  auto* term = std::get_if<Term>(&parsed.response);
  if (term == nullptr || meanings.empty()) return;
  *term = replaceFree(*term, [&](Index free, Index depth) {
    return meanings.contains(free) ? meanings.at(free) : Term::var(free + depth);
  });
  for (const auto& [index, meaning] : meanings) parsed.unknownNames.erase(index);
}

}  // namespace

std::set<std::string> wordsOf(std::string text) {
  const auto isSign = [](unsigned char c) { return std::isalnum(c) == 0 && c != '_' && c != '\''; };
  std::replace_if(text.begin(), text.end(), isSign, ' ');
  const std::vector<std::string> words = wordsIn(text);
  return {words.begin(), words.end()};
}

std::optional<Term> numeralNamed(std::string_view name) {
  constexpr Size largest = 100'000;
  const Size number = integerIn<Size>(name).value_or(unbounded);
  return number <= largest ? std::optional(churchNumeral(number)) : std::nullopt;
}

ParsedAnswer Codec::parse(const std::string& answer, const WrittenClosure& asked,
                          bool wantsBound) const {
  ParsedAnswer parsed = format_.answerGrammar != nullptr
                            ? parseInGrammar(answer, asked, *format_.answerGrammar, wantsBound)
                            : parseInSyntax(answer, asked, format_.answers, wantsBound);
  if (format_.dialect) expandDefinitions(parsed, *format_.dialect);
  return parsed;
}

std::optional<std::uint64_t> readCount(std::string_view line, TermResponse& response) {
  constexpr std::string_view word = "beta";
  constexpr std::size_t widestCount = 40;
  if (!std::holds_alternative<Term>(response)) return std::nullopt;
  // Any other comment is no count.
  do {
    const std::size_t comment = line.find("--");
    if (comment == std::string_view::npos) return std::nullopt;
    line = trimmed(line.substr(comment + 2));
  } while (!line.starts_with(word));
  const std::string_view digits = trimmed(line.substr(word.size()));
  std::uint64_t count = unbounded;
  if (!digits.empty() && std::from_chars(digits.data(), digits.data() + digits.size(), count).ptr ==
                             digits.data() + digits.size())
    return count;
  response = Failed{FailureKind::Unreadable,
                    "the count must be `-- beta N` with a whole number, not -- " +
                        cut(std::string(line), widestCount),
                    Failed::Sign::Certain};
  return std::nullopt;
}

}  // namespace closurecheck::detail
