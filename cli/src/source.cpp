#include "source.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>

#include "closurecheck/detail/runners/files.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/program_text.h"
#include "output.h"

namespace closurecheck::cli {
namespace {

/// A mistyped file name must be reported as one, and not be evaluated as a free variable.
bool isValue(const std::string& operand) {
  if (operand.empty() || access(operand.c_str(), F_OK) == 0) return false;
  const auto has = [&](std::string_view part) { return operand.find(part) != std::string::npos; };
  constexpr std::array signs{"\\", "λ", "𝜆", "↦", "→", "⟨",      "(",
                             "<",  "[", "{", ">", "=", "lambda "};
  const bool isPath = operand.find('/') < operand.find_first_of("\\ ");
  if (!isPath && std::any_of(signs.begin(), signs.end(), has)) return true;
  const auto isLetter = [](unsigned char c) { return std::isalpha(c) != 0; };
  const bool hasWord = std::adjacent_find(operand.begin(), operand.end(), [&](char a, char b) {
                         return isLetter(a) && isLetter(b);
                       }) != operand.end();
  return !hasWord && !has(".") && !has("/") &&
         (has(" ") || std::isdigit(static_cast<unsigned char>(operand[0])) != 0);
}

std::string bothReadings(const Ambiguity& ambiguity) {
  constexpr std::size_t widestReading = 120;
  return fmt::format("this reads as {}, but with --compact as {}",
                     detail::cut(ambiguity.taken, widestReading),
                     detail::cut(ambiguity.compact, widestReading));
}

}  // namespace

std::pair<std::string, std::string> textOf(const Source& source) {
  if (source.expression || isValue(source.operand))
    return {source.expression.value_or(source.operand), "<argument>"};
  if (source.operand == "-") return {detail::readAll(STDIN_FILENO, "standard input"), "<stdin>"};
  return {detail::readFile(source.operand), source.operand};
}

void refuseProgram(std::string_view text) {
  if (programs::looksLikeProgram(text))
    throw InvalidArgument("this is a program; add --cases programs");
}

ParseOptions parseOptionsOf(const Source& source) {
  ParseOptions options{.compact = source.compact, .file = "<stdin>"};
  if (source.syntax) options.notation = source.syntax->notation;
  if (source.syntax) options.indexBase = source.syntax->indexBase;
  return options;
}

Exit forEachValue(const Source& source, bool wantsBoundNames,
                  const std::function<void(const Value&, const Wording&)>& handle) {
  ParseOptions options = parseOptionsOf(source);
  std::string text;
  std::tie(text, options.file) = textOf(source);
  refuseProgram(text);
  FreeNames names;
  Wording wording;
  std::optional<Ambiguity> ambiguity;
  options.freeNames = &names;
  options.wording = &wording;
  options.wantsBoundNames = wantsBoundNames;
  options.onAmbiguity = [&](const Ambiguity& found) { ambiguity = found; };
  Reader reader(std::move(text), options);
  const auto say = [&](const std::string& message) {
    complain(ParseError(options.file, reader.position(), message).what());
  };
  Exit exit = Exit::Done;
  const auto report = [&](const Error& error, Exit cause) {
    say(messageOf(error));
    if (exit != Exit::BadInput) exit = cause;
  };
  for (; const std::optional<Value> value = reader.next(); names.clear(), ambiguity.reset()) {
    try {
      if (ambiguity && ambiguity->isCompactLikelier && !source.syntax) {
        throw InvalidArgument(fmt::format(
            "a name is unbound: {}; add --compact, or --from named to keep the name free",
            bothReadings(*ambiguity)));
      }
      if (ambiguity) say("warning: " + bothReadings(*ambiguity));
      for (const std::string& name : wording.freeInDefinitions)
        say(fmt::format(
            "warning: a definition uses the unbound name '{}', which is taken as a free variable",
            name));
      handle(*value, wording);
    } catch (const LimitExceeded& error) {
      report(error, error.limit() == Limit::Fixed ? Exit::BadInput : Exit::NoVerdict);
    } catch (const InvalidArgument& error) {
      report(error, Exit::BadInput);
    }
  }
  return exit;
}

}  // namespace closurecheck::cli
