#include "lexer.h"

#include <bit>
#include <charconv>
#include <iomanip>
#include <sstream>

#include "characters.h"
#include "closurecheck/detail/text.h"

namespace closurecheck::detail {
namespace {

constexpr char32_t notUtf8 = 0x110000;

TokenKind punctuation(char32_t c) {
  switch (c) {
    case '\\':
    case U'λ': return TokenKind::Lambda;
    case '.':
    case U'→': return TokenKind::Dot;
    case '<':
    case U'⟨':
    case 0x2329:
    case 0x3008: return TokenKind::OpenAngle;
    case '>':
    case U'⟩':
    case 0x232A:
    case 0x3009: return TokenKind::CloseAngle;
    case U'□': return TokenKind::Box;
    case '=': return TokenKind::Equals;
    case ';': return TokenKind::Semicolon;
    case ',': return TokenKind::Comma;
    case ':': return TokenKind::Colon;
    case '(': return TokenKind::OpenParenthesis;
    case ')': return TokenKind::CloseParenthesis;
    case '[': return TokenKind::OpenBracket;
    case ']': return TokenKind::CloseBracket;
    case '{': return TokenKind::OpenBrace;
    case '}': return TokenKind::CloseBrace;
    default: return TokenKind::Stray;
  }
}

std::string describe(const Token& token) {
  if (token.kind == TokenKind::End) return "the end of the text";
  const auto byte = static_cast<unsigned char>(token.text[0]);
  if (token.text.size() > 1 || (byte >= ' ' && byte < 0x7F)) return quoted(token.text);
  std::ostringstream text;
  text << "the byte 0x" << std::hex << std::uppercase << std::setfill('0') << std::setw(2) << +byte
       << (byte >= 0x80 ? ", which is not UTF-8" : ", a control character");
  return text.str();
}

}  // namespace

std::string quoted(std::string_view text) {
  return std::string("'").append(cut(std::string(text), 43)).append("'");
}

Lexer::Lexer(std::string_view text, const ParseOptions& options)
    : rest_(text), options_(&options), here_{options.firstLine, 1}, afterLastToken_(here_) {
  advance();
}

Lexer::Character Lexer::current() const {
  const auto lead = static_cast<unsigned char>(rest_[0]);
  if (lead < 0x80) return {lead, 1};
  const auto bytes = static_cast<std::size_t>(std::countl_one(lead));
  if (bytes < 2 || bytes > 4 || bytes > rest_.size()) return {notUtf8, 1};
  char32_t code = lead & (0x7FU >> bytes);
  for (std::size_t i = 1; i < bytes; ++i) {
    if ((rest_[i] & 0xC0) != 0x80) return {notUtf8, 1};
    code = (code << 6) | static_cast<char32_t>(rest_[i] & 0x3F);
  }
  return code < 0x80 ? Character{notUtf8, 1} : Character{code, bytes};
}

void Lexer::skip(Character character) {
  rest_.remove_prefix(character.bytes);
  ++here_.column;
}

template <class Predicate>
void Lexer::skipWhile(Predicate predicate) {
  while (!rest_.empty() && predicate(current().code)) skip(current());
}

/// Skips spaces and comments, and says whether a line ended among them.
bool Lexer::skipBlanks() {
  bool newLine = false;
  while (!rest_.empty()) {
    const Character next = current();
    if (isSpace(next.code)) {
      skip(next);
    } else if (isLineBreak(next.code)) {
      rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : next.bytes);
      here_ = {here_.line + 1, 1};
      newLine = true;
    } else if (isInvisible(next.code)) {
      rest_.remove_prefix(next.bytes);
    } else if (next.code == '-' && rest_.starts_with("--")) {
      skipWhile([](char32_t c) { return !isLineBreak(c); });
    } else {
      break;
    }
  }
  return newLine;
}

TokenKind Lexer::scan() {
  const Character first = current();
  skip(first);
  if (isDigit(first.code)) {
    skipWhile(isDigit);
    return TokenKind::Number;
  }
  if (isLetter(first.code)) {
    skipWhile(continuesName);
    return TokenKind::Name;
  }
  if (first.code == '"') skipWhile(continuesName);
  if ((first.code == '"' && rest_.starts_with('"')) ||
      (first.code == '-' && rest_.starts_with('>'))) {
    skip(current());
    return first.code == '"' ? TokenKind::Quoted : TokenKind::Dot;
  }
  return punctuation(first.code);
}

void Lexer::advance() {
  afterLastToken_ = here_;
  token_.startsLine = skipBlanks();
  token_.position = rest_.empty() ? afterLastToken_ : here_;
  const std::string_view start = rest_;
  token_.kind = rest_.empty() ? TokenKind::End : scan();
  token_.text = start.substr(0, start.size() - rest_.size());
  if (isAt(TokenKind::Name) && token_.text == "let") token_.kind = TokenKind::Let;
  if (isAt(TokenKind::Name) && token_.text == "in") token_.kind = TokenKind::In;
}

Token Lexer::take() {
  const Token taken = token_;
  if (!isAt(TokenKind::End)) advance();
  return taken;
}

bool Lexer::takeIf(TokenKind kind) {
  if (!isAt(kind)) return false;
  advance();
  return true;
}

Token Lexer::expect(TokenKind kind, std::string_view wanted) {
  if (!isAt(kind)) failExpecting(wanted);
  return take();
}

Index Lexer::takeIndex() {
  const Token token = expect(TokenKind::Number, "an index");
  if (token.text.size() > 1 && token.text[0] == '0') {
    fail(token.position, "the index " + quoted(token.text) +
                             " has a leading zero; binary lambda calculus needs the syntax blc");
  }
  Index number = 0;
  const auto read = std::from_chars(token.text.begin(), token.text.end(), number);
  if (read.ec != std::errc() || number > largestIndex + options_->indexBase) {
    fail(token.position, "the index " + quoted(token.text) + " is past the limit of 18 digits");
  }
  if (number < options_->indexBase)
    fail(token.position, "there is no index 0 when they start at 1");
  return number - options_->indexBase;
}

void Lexer::fail(Position position, const std::string& cause) const {
  throw ParseError(options_->file, position, cause);
}

void Lexer::failExpecting(std::string_view wanted) const {
  fail(token_.position, "expected " + std::string(wanted) + ", found " + describe(token_));
}

void Lexer::failUnclosed(Position opening, std::string_view wanted) const {
  if (!isAt(TokenKind::End)) failExpecting(wanted);
  fail(opening, "this is never closed: expected " + std::string(wanted) + " before the text ends");
}

}  // namespace closurecheck::detail
