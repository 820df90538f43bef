// Reading what a machine says.

#include <charconv>

#include "closurecheck/parse.h"
#include "closurecheck/read_back.h"
#include "codec.h"

namespace closurecheck::detail {
namespace {

Said readInSyntax(const std::string& answer, const ClosureCase& asked, Syntax syntax) {
  // A name that the case did not have gets an index past all of its own, and so is wrong.
  FreeNames names = asked.writing.freeNames;
  if (syntax.notation == Notation::Named) names.emplace(asked.openness, "");
  try {
    return denotationOf(parseClosure(answer, {.notation = syntax.notation,
                                              .indexBase = syntax.indexBase,
                                              .file = "answer",
                                              .freeNames = &names,
                                              .strict = true}));
  } catch (const ParseError& error) {
    return Failed{FailureKind::Unreadable,
                  "the answer is not " + name(syntax) + " text: at column " +
                      std::to_string(error.position().column) + ", " + error.cause()};
  }
}

Said readInGrammar(std::string_view answer, const ClosureCase& asked,
                   const AnswerGrammar& grammar) {
  constexpr std::size_t widestRest = 30;
  const auto [term, end] = readTerm(answer, grammar, asked.writing.freeNames, asked.openness);
  const std::string rest(trimmed(answer.substr(end)));
  if (term && (rest.empty() || rest.starts_with("--"))) return *term;
  return Failed{FailureKind::Unreadable,
                "the answer is not written as the dialect says: " +
                    (rest.empty() ? "it ends too soon" : "cannot read " + cut(rest, widestRest))};
}

}  // namespace

Said Codec::read(const std::string& answer, const ClosureCase& asked) const {
  return wire_.answerGrammar != nullptr ? readInGrammar(answer, asked, *wire_.answerGrammar)
                                        : readInSyntax(answer, asked, wire_.answers);
}

Said denotationOf(const Answer& answer) {
  if (!answer) return Declined();
  if (const auto* term = std::get_if<Term>(&*answer)) return *term;
  // No size limit: an index that wrapped around is huge, and is a wrong answer.
  const Limits limits{.size = unbounded, .work = 10'000'000};
  try {
    const auto* closure = std::get_if<Closure>(&*answer);
    return closure != nullptr ? readBack(*closure, limits)
                              : readBack(std::get<KrivineState>(*answer), limits);
  } catch (const LimitExceeded& error) {
    if (error.limit() != Limit::Fixed) return Declined{"the answer is too large to read back"};
    return Failed{FailureKind::Unreadable, error.what()};
  }
}

std::optional<std::uint64_t> readCount(std::string_view line, Said& said) {
  constexpr std::string_view word = "beta";
  constexpr std::size_t widestCount = 40;
  if (!std::holds_alternative<Term>(said)) return std::nullopt;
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
  said = Failed{FailureKind::Unreadable,
                "the count must be `-- beta N` with a whole number, not -- " +
                    cut(std::string(line), widestCount),
                Failed::Sign::Certain};
  return std::nullopt;
}

}  // namespace closurecheck::detail
