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

bool startsNote(std::string_view word) {
  return word.find_first_of("0123456789") == 0 || word == "shadowing" ||
         word.starts_with("shadowing-") || word == "names" ||
         word.find_first_of(".:") < word.size() - 1;
}

std::vector<std::string> noteInLine(std::string_view line) {
  for (std::size_t mark; (mark = std::min(line.find("--"), line.find('#'))) != line.npos;) {
    line.remove_prefix(std::min(line.find_first_not_of("-#", mark), line.size()));
    std::vector<std::string> words = wordsIn(line.substr(0, line.find(" --")));
    if (words.size() > 1 && (words[0] == "spelling" || words[0] == "spelling:") &&
        startsNote(words[1]))
      return {words.begin() + 1, words.end()};
  }
  return {};
}

/// The line break at the start of a text, and the line after it if that is a note and no more.
std::size_t lengthOfNoteBelow(std::string_view text) {
  const std::size_t lineBreak =
      std::min<std::size_t>(text.starts_with("\r\n") ? 2 : 1, text.size());
  const std::string_view line = firstLineOf(text.substr(lineBreak));
  const bool isComment = trimmed(line).starts_with("--") || trimmed(line).starts_with('#');
  return isComment && !noteInLine(line).empty() ? lineBreak + line.size() : 0;
}

/// A note that nothing reads would leave its case in another spelling.
void requireAtMostNotes(std::size_t most, std::string_view text, const std::string& file,
                        std::size_t line) {
  for (std::size_t start = 0, notes = 0; start < text.size();) {
    const std::string_view own = firstLineOf(text.substr(start));
    if (!noteInLine(own).empty() && ++notes > most) {
      throw ParseError(file, {line + lineBreaksIn(text.substr(0, start)), 1},
                       most > 0 ? "a case can have only one note on spelling"
                                : "this note on spelling belongs to no case; put it after its "
                                  "case, on the same line or the next");
    }
    start += own.size() + 1;
  }
}

}  // namespace

std::vector<std::string> spellingNoteIn(std::string_view text) {
  for (std::size_t start = 0; start < text.size();) {
    const std::string_view line = firstLineOf(text.substr(start));
    if (std::vector<std::string> words = noteInLine(line); !words.empty()) return words;
    start += line.size() + 1;
  }
  return {};
}

bool looksLikeBits(std::string_view text) {
  return text.find_first_not_of("01<>[], \t") == text.npos && text.find("10") != text.npos;
}

std::vector<Passage> passagesOf(std::string_view text, const std::string& file) {
  std::vector<Passage> passages;
  for (std::size_t line = 1;;) {
    FreeNames names;
    const ParseOptions options{
        .literals = true, .file = file, .firstLine = line, .freeNames = &names};
    ValueReader values(text, options);
    if (values.lexer().isAt(TokenKind::End)) {
      requireAtMostNotes(0, text, file, line);
      return passages;
    }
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
    const bool endsLine =
        trimmed(tail).empty() || trimmed(tail).starts_with("--") || trimmed(tail).starts_with("# ");
    if (endsLine) end += tail.size() + lengthOfNoteBelow(text.substr(end + tail.size()));
    requireAtMostNotes(0, text.substr(0, start), file, line);
    line += lineBreaksIn(text.substr(0, start));
    passages.push_back({text.substr(start, end - start), line});
    requireAtMostNotes(1, passages.back().text, file, line);
    line += lineBreaksIn(text.substr(start, end - start));
    text.remove_prefix(end);
  }
}

}  // namespace closurecheck::detail
