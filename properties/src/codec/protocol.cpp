#include "protocol.h"

#include <algorithm>
#include <charconv>

#include "closurecheck/detail/text.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "closurecheck/read_back.h"
#include "dialect/pattern.h"

namespace closurecheck::detail {
namespace {

constexpr char hiddenBreak = '\x1e';

}  // namespace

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

Said readAnswer(const std::string& line, const Case& asked, const Wire& wire) {
  const auto words = [&] { return std::string(trimmed(std::string_view(line).substr(1))); };
  if (line[0] == '?') return Declined{words()};
  if (line[0] == '!') return Failed{FailureKind::Error, words()};
  const Syntax syntax = wire.answers;
  // A name that the case did not have gets an index past all of its own, and so is wrong.
  FreeNames names = asked.freeNames;
  if (syntax.notation == Notation::Named) names.emplace(asked.closure.openness(), "");
  try {
    return denotationOf(parseClosure(line, {.notation = syntax.notation,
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
                false, Failed::Sign::Certain};
  return std::nullopt;
}

// A failure is `!`, a digit each for its kind and sign, and its problem with line breaks hidden.
std::string writeInternalAnswer(const Said& said, std::optional<std::uint64_t> betaSteps) {
  if (const auto* term = std::get_if<Term>(&said))
    return print(*term) + (betaSteps ? " -- beta " + std::to_string(*betaSteps) : "");
  if (const auto* declined = std::get_if<Declined>(&said)) return "?" + declined->words;
  const auto& failed = std::get<Failed>(said);
  std::string line = "!" + std::to_string(static_cast<int>(failed.kind)) +
                     std::to_string(static_cast<int>(failed.sign)) + failed.problem;
  std::replace(line.begin(), line.end(), '\n', hiddenBreak);
  return line;
}

Said readInternalAnswer(const std::string& line) {
  if (line[0] != '!') return readAnswer(line, {}, {});
  std::string problem = line.substr(3);
  std::replace(problem.begin(), problem.end(), hiddenBreak, '\n');
  return Failed{static_cast<FailureKind>(line[1] - '0'), problem, false,
                static_cast<Failed::Sign>(line[2] - '0')};
}

}  // namespace closurecheck::detail
