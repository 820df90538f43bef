#include <charconv>
#include <cmath>
#include <locale>
#include <sstream>

#include "closurecheck/detail/dialects/codec.h"
#include "closurecheck/detail/dialects/source.h"
#include "closurecheck/detail/runners/diagnostics.h"
#include "closurecheck/detail/text.h"

namespace closurecheck::detail {

namespace {

/// Languages that have only floating point may print `3.0` or `1e+06`.
std::optional<std::int64_t> wholeNumberIn(const std::string& word) {
  std::istringstream text(word);
  text.imbue(std::locale::classic());
  double number = 0;
  if (!(text >> number) || !text.eof() || number != std::trunc(number) ||
      std::abs(number) > static_cast<double>(INT64_MAX / 2))
    return std::nullopt;
  return static_cast<std::int64_t>(number);
}

/// Reads what the strict reader could not. A word such as `nil` is a wrong value.
OutputResponse readLoosely(const std::string& answer) {
  constexpr std::size_t widestWords = 200;
  programs::Output output;
  std::istringstream words(answer);
  for (std::string word; words >> word;) {
    if (const std::optional<std::int64_t> number = wholeNumberIn(word)) {
      output.push_back(*number);
      continue;
    }
    const std::string rest = cut(answer.substr(answer.find(word)), widestWords);
    if (!lineNamingError(rest).empty()) return Failed{FailureKind::Error, rest};
    return Failed{FailureKind::Wrong, "it prints " + cut(word, widestWords) + " for a number"};
  }
  return output;
}

}  // namespace

OutputResponse readOutput(std::string_view answer) {
  constexpr std::string_view gaps = " \t,";
  constexpr std::size_t widestWord = 30;
  answer = trimmed(answer.substr(0, answer.find("--")));
  if (answer.starts_with('[') && answer.ends_with(']'))
    answer = answer.substr(1, answer.size() - 2);
  programs::Output output;
  for (std::size_t start = 0; (start = answer.find_first_not_of(gaps, start)) != answer.npos;) {
    const std::string_view word = answer.substr(start, answer.find_first_of(gaps, start) - start);
    const auto [end, error] =
        std::from_chars(word.data(), word.data() + word.size(), output.emplace_back());
    if (error != std::errc() || end != word.data() + word.size()) {
      return Failed{FailureKind::Unreadable,
                    "the answer must be integers with blanks between them, and has " +
                        cut(std::string(word), widestWord)};
    }
    start += word.size();
  }
  return output;
}

OutputResponse readValue(std::string_view answer) {
  const std::variant<std::int64_t, Failed> read = numberIn(answer);
  if (const auto* number = std::get_if<std::int64_t>(&read)) return programs::Output{*number};
  // A machine that emits gives its one number as it would give many.
  const OutputResponse emitted = readOutput(answer);
  return std::holds_alternative<programs::Output>(emitted) ? emitted : std::get<Failed>(read);
}

OutputResponse readPrintedOutput(const std::string& answer) {
  OutputResponse emitted = readOutput(answer);
  const bool isPlain = answer.find_first_not_of("-0123456789 ") == std::string::npos &&
                       std::holds_alternative<programs::Output>(emitted);
  return isPlain ? emitted : readLoosely(answer);
}

}  // namespace closurecheck::detail
