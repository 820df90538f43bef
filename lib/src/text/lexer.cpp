#include "lexer.h"

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "characters.h"
#include "closurecheck/detail/text.h"
#include "parsers.h"
#include "token.h"

namespace closurecheck::detail {
namespace {

TokenKind punctuation(char32_t c) {
  switch (c) {
    case '\\': return TokenKind::Lambda;
    case '.':
    case U'·':
    case U'⋅': return TokenKind::Dot;
    case '|': return TokenKind::Bar;
    case U'→':
    case U'⇒':
    case U'↦': return TokenKind::Arrow;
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
    default: return isLambda(c) ? TokenKind::Lambda : TokenKind::Stray;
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

/// Moves the point of a JSON number, since a double would round an index of 18 digits.
std::optional<std::string> wholeDigitsOf(std::string_view number) {
  const std::size_t mark = std::min(number.find_first_of("eE"), number.size());
  std::string digits(number.substr(0, mark));
  std::string_view power = mark < number.size() ? number.substr(mark + 1) : "0";
  if (power.starts_with('+')) power.remove_prefix(1);
  const std::optional<std::int8_t> exponent = integerIn<std::int8_t>(power);
  if (!exponent) return std::nullopt;
  const std::size_t point = std::min(digits.find('.'), digits.size());
  digits.erase(point, 1);
  const auto whole = static_cast<std::size_t>(
      std::max<std::ptrdiff_t>(static_cast<std::ptrdiff_t>(point) + *exponent, 0));
  if (!std::all_of(digits.begin(), digits.end(), isDigit) ||
      digits.find_first_not_of('0', whole) != std::string::npos)
    return std::nullopt;
  digits.resize(std::max<std::size_t>(whole, 1), '0');
  return digits;
}

bool isAtJoiningHyphen(std::string_view text) {
  return text.size() > 1 && text[0] == '-' && continuesName(characterAt(text.substr(1)).code);
}

std::uint64_t bitsBelow(std::size_t count) {
  constexpr std::size_t width = 64;
  return count >= width ? UINT64_MAX : (std::uint64_t{1} << count) - 1;
}

/// Words that stay whole where every other letter is a name.
bool isReserved(std::string_view word) {
  return word == "let" || word == "in" || isLambdaWord(word) || word.starts_with(freePrefix);
}

}  // namespace

std::string quoted(std::string_view text) {
  return std::string("'").append(cut(std::string(text), 43)).append("'");
}

Lexer::Lexer(std::string_view text, const ParseOptions& options)
    : rest_(text),
      options_(&options),
      here_{options.firstLine, 1},
      afterLastToken_{text, here_},
      valueStart_(text.data()) {
  token_.startsLine = true;
  readToken();
}

void Lexer::skip(Character character) {
  rest_.remove_prefix(character.bytes);
  ++here_.column;
}

void Lexer::skipAscii(std::size_t bytes) {
  rest_.remove_prefix(bytes);
  here_.column += bytes;
}

template <class Predicate>
void Lexer::skipWhile(Predicate predicate) {
  while (!rest_.empty() && predicate(current().code)) skip(current());
}

bool Lexer::isAtComment() const {
  if (rest_[0] == '-') return rest_.starts_with("--");
  if (options_->strict) return false;
  if (rest_[0] == '%') return token_.startsLine;
  if (rest_[0] == ';') return isScheme() || (token_.startsLine && rest_.starts_with(";;"));
  if (rest_[0] != '#') return rest_.starts_with("//");
  // Evaluators write `x#1` and `#1` for variables, and no part of a term may be dropped unseen.
  const bool touchesToken = !token_.startsLine && rest_.data() == afterLastToken_.text.data();
  return rest_.size() == 1 || isSpace(rest_[1]) || (!touchesToken && !isDigit(rest_[1]));
}

void Lexer::skipLineBreak(Character character) {
  rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : character.bytes);
  here_ = {here_.line + 1, 1};
}

const Lexer::BlockComment* Lexer::blockCommentHere() {
  static constexpr std::array kinds{BlockComment{"{-", "-}", true}, BlockComment{"(*", "*)", true},
                                    BlockComment{"#|", "|#", true},
                                    BlockComment{"/*", "*/", false}};
  if (rest_.size() < 2 || (rest_[1] != '-' && rest_[1] != '*' && rest_[1] != '|') ||
      options_->strict)
    return nullptr;
  const auto* kind = std::find_if(kinds.begin(), kinds.end(), [&](const BlockComment& one) {
    return rest_.starts_with(one.opening);
  });
  if (kind == kinds.end()) return nullptr;
  // Without its end, `#|` starts a comment of one line, as any `#` does.
  if (rest_[0] == '#') lacksBarredEnd_ = lacksBarredEnd_ || rest_.find(kind->closing) == rest_.npos;
  return rest_[0] == '#' && lacksBarredEnd_ ? nullptr : kind;
}

void Lexer::skipBlockComment(const BlockComment& kind) {
  const Position start = here_;
  skipAscii(kind.opening.size());
  for (std::size_t open = 1; open > 0;) {
    if (rest_.empty())
      fail(start, "this comment is never closed: expected '" + std::string(kind.closing) + "'");
    if (rest_.starts_with(kind.closing)) {
      skipAscii(kind.closing.size());
      --open;
    } else if (kind.nests && rest_.starts_with(kind.opening)) {
      skipAscii(kind.opening.size());
      ++open;
    } else {
      if (isLineBreak(current().code)) {
        skipLineBreak(current());
      } else {
        skip(current());
      }
    }
  }
}

void Lexer::skipBlanks() {
  bool isLineBlank = token_.startsLine;
  bool hasComment = false;
  const auto endIndentation = [&] {
    if (std::exchange(isLineBlank, false)) lineStart_ = {rest_, here_};
  };
  while (!rest_.empty()) {
    const Character next = current();
    if (isSpace(next.code)) {
      if (next.code == '\t' && isLineBlank)
        tabs_ |= bitsBelow(here_.column) ^ bitsBelow(here_.column - 1);
      skip(next);
    } else if (isLineBreak(next.code)) {
      skipLineBreak(next);
      gap_ = token_.startsLine ? std::max(gap_, hasComment ? Gap::Comment : Gap::BlankLine)
                               : Gap::None;
      token_.startsLine = isLineBlank = true;
      hasComment = false;
      tabs_ = 0;
    } else if (isInvisible(next.code)) {
      rest_.remove_prefix(next.bytes);
    } else if (const BlockComment* block = blockCommentHere()) {
      endIndentation();
      skipBlockComment(*block);
      hasComment = true;
    } else if (isAtComment()) {
      skipWhile([](char32_t c) { return !isLineBreak(c); });
      hasComment = true;
    } else {
      endIndentation();
      const auto mark = isLatex() ? latexMarkAt(rest_) : std::nullopt;
      if (!mark || mark->kind) return;
      skipAscii(mark->bytes);
    }
  }
}

void Lexer::requireClearContinuation() {
  if (!token_.startsLine) return;
  constexpr const char* advice =
      "; give two values the same indentation, or put parentheses around one";
  if ((tabs_ & bitsBelow(margin_ - 1)) != tabsOfMargin_)
    fail(token_.position,
         std::string("this line and the one that it may continue mix tabs and blanks") + advice);
  if (gap_ == Gap::BlankLine || (gap_ == Gap::Comment && !hasContinued_)) {
    fail(token_.position, std::string("this line is indented like a continuation, but follows ") +
                              (gap_ == Gap::Comment ? "a comment" : "a blank line") + advice);
  }
  hasContinued_ = true;
}

TokenKind Lexer::scan() {
  if (const auto mark = isLatex() ? latexMarkAt(rest_) : std::nullopt) {
    skipAscii(mark->bytes);
    return *mark->kind;
  }
  const std::string_view start = rest_;
  const Character first = current();
  skip(first);
  if (isDigit(first.code)) {
    if (!options_->compact) skipWhile(isDigit);
    return TokenKind::Number;
  }
  if (isLetter(first.code)) {
    scanName(start);
    return TokenKind::Name;
  }
  const auto takes = [&](char second) {
    if (!rest_.starts_with(second)) return false;
    skipAscii(1);
    return true;
  };
  if (first.code == '"') skipWhile(continuesName);
  if (first.code == '"' && takes('"')) return TokenKind::Quoted;
  if ((first.code == '-' || first.code == '=') && takes('>')) return TokenKind::Arrow;
  if (first.code == ':' && takes('=')) return TokenKind::Equals;
  return punctuation(first.code);
}

void Lexer::scanName(std::string_view start) {
  constexpr std::size_t longestReserved = 8;
  const std::string_view head = start.substr(0, longestReserved);
  if (options_->compact &&
      !isReserved(head.substr(
          0, std::find_if_not(head.begin(), head.end(), isAsciiLetter) - head.begin()))) {
    skipWhile(isDecoration);
    if (!rest_.starts_with('_')) return;
    skipAscii(1);
    if (!rest_.empty() && isLetter(current().code)) skip(current());
    skipWhile(isDecoration);
  } else {
    skipWhile(continuesName);
    while (isAtJoiningHyphen(rest_)) {
      skipAscii(1);
      skipWhile(continuesName);
    }
    if (rest_.starts_with('?') || rest_.starts_with('!')) skipAscii(1);
  }
  if (!rest_.starts_with('{') || start[start.size() - rest_.size() - 1] != '_') return;
  skipAscii(1);
  skipWhile(continuesName);
  if (rest_.starts_with('}')) skipAscii(1);
  skipWhile(isDecoration);
}

void Lexer::readToken() {
  skipBlanks();
  token_.position = rest_.empty() ? afterLastToken_.position : here_;
  const std::string_view start = rest_;
  tokenStart_ = start.data();
  token_.kind = rest_.empty() ? TokenKind::End : scan();
  token_.text = start.substr(0, start.size() - rest_.size());
  if (!isAt(TokenKind::Name)) return;
  if (token_.text == "let") token_.kind = TokenKind::Let;
  if (token_.text == "in") token_.kind = TokenKind::In;
  if (token_.text.find('{') == std::string_view::npos) return;
  std::string name(token_.text);
  if (std::erase_if(name, [](char c) { return c == '{' || c == '}'; }) == 1) {
    token_.kind = TokenKind::Stray;
    return;
  }
  if (!respelled_) respelled_ = std::make_shared<std::set<std::string>>();
  token_.text = *respelled_->insert(name).first;
}

void Lexer::advance() {
  afterLastToken_ = {rest_, here_};
  token_.startsLine = false;
  readToken();
}

void Lexer::skipLine() {
  skipWhile([](char32_t c) { return !isLineBreak(c); });
  advance();
}

void Lexer::beginValue(Grammar grammar) {
  const bool changesTokens = isLatex() != (grammar == Grammar::Latex);
  grammar_ = grammar;
  if (isAt(TokenKind::End)) return;
  valueStart_ = lineStart_.text.data();
  margin_ = indent();
  tabsOfMargin_ = tabs_;
  hasContinued_ = false;
  if (!changesTokens) return;
  afterLastToken_ = lineStart_;
  rest_ = lineStart_.text;
  here_ = lineStart_.position;
  readToken();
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
                             " has a leading zero; put spaces between indices, or ask for the "
                             "compact reading or the syntax blc");
  }
  return indexOf(token.text, token.position);
}

Index Lexer::takeJsonIndex() {
  constexpr std::string_view tailCharacters = "0123456789.eE+-";
  const std::string_view tail = rest_.substr(0, rest_.find_first_not_of(tailCharacters));
  if (!isAt(TokenKind::Number) || tail.empty()) return takeIndex();
  const Position position = token_.position;
  const std::string_view number(token_.text.data(), token_.text.size() + tail.size());
  const std::optional<std::string> digits = wholeDigitsOf(number);
  if (!digits) fail(position, "the index " + quoted(number) + " is not a whole number");
  skipAscii(tail.size());
  advance();
  return indexOf(*digits, position);
}

Index Lexer::indexOf(std::string_view digits, Position position) const {
  const Index number = integerIn<Index>(digits).value_or(unbounded);
  if (number > largestIndex + options_->indexBase)
    fail(position, "the index " + quoted(digits) + " is past the limit of 18 digits");
  if (number < options_->indexBase) fail(position, "there is no index 0 when they start at 1");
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
