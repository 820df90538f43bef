#include "closurecheck/detail/passages.h"

#include "closurecheck/detail/text.h"
#include "programs/phrase.h"
#include "text/value_reader.h"

namespace closurecheck::detail {
namespace {

std::string_view firstLineOf(std::string_view text) {
  return text.substr(0, text.find_first_of("\r\n"));
}

std::size_t lineBreaksIn(std::string_view text) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < text.size(); ++i)
    count += text[i] == '\n' || (text[i] == '\r' && !text.substr(i).starts_with("\r\n")) ? 1 : 0;
  return count;
}

/// Binary lambda calculus is read only where a check asks for it. Each case of it has one line.
std::size_t lengthOfBits(std::string_view text) {
  const std::string_view line = firstLineOf(text);
  const std::string_view bits = line.substr(0, std::min(line.find("--"), line.find('#')));
  return looksLikeBits(bits) ? bits.size() : 0;
}

}  // namespace

bool looksLikeBits(std::string_view text) {
  return text.find_first_not_of("01<>[], \t") == text.npos && text.find("10") != text.npos;
}

std::vector<Passage> passagesOf(std::string_view text, const std::string& file) {
  std::vector<Passage> passages;
  for (std::size_t line = 1;;) {
    FreeNames names;
    const ParseOptions options{.file = file, .firstLine = line, .freeNames = &names};
    ValueReader values(text, options);
    if (values.lexer().isAt(TokenKind::End)) return passages;
    const Position position = values.lexer().peek().position;
    const std::string_view rest = values.lexer().restOfText();
    std::string_view own = rest;
    if (programs::looksLikeProgram(rest)) {
      std::size_t length = 0;
      Position reached = position;
      programs::detail::readPhrase({file, rest, length, reached});
      own = rest.substr(0, length);
    } else {
      try {
        values.next();
        own = values.lastText();
      } catch (const ParseError&) {
        own = rest.substr(0, lengthOfBits(rest));
        if (own.empty()) throw;
      }
    }
    // With its indentation, which the layout and the columns of messages depend on.
    const std::size_t start = text.substr(0, own.data() - text.data()).find_last_not_of(" \t") + 1;
    std::size_t end = own.data() + own.size() - text.data();
    const std::string_view tail = firstLineOf(text.substr(end));
    const bool hasNote = trimmed(tail).starts_with("--");
    line += lineBreaksIn(text.substr(0, start));
    passages.push_back({text.substr(start, end + (hasNote ? tail.size() : 0) - start), line});
    if (hasNote || trimmed(tail).starts_with("# ")) end += tail.size();
    line += lineBreaksIn(text.substr(start, end - start));
    text.remove_prefix(end);
  }
}

}  // namespace closurecheck::detail
