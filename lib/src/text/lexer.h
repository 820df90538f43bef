#pragma once

#include <string>
#include <string_view>

#include "closurecheck/parse.h"

namespace closurecheck::detail {

enum class TokenKind {
  Number,
  Name,
  Quoted,
  Lambda,
  Dot,
  Let,
  In,
  Equals,
  Semicolon,
  Comma,
  Colon,
  Box,
  OpenParenthesis,
  CloseParenthesis,
  OpenAngle,
  CloseAngle,
  OpenBracket,
  CloseBracket,
  OpenBrace,
  CloseBrace,
  /// A character of no notation. It is an error only once a parser reaches it.
  Stray,
  End,
};

struct Token {
  TokenKind kind = TokenKind::End;
  std::string_view text;
  Position position;
  bool startsLine = false;
};

/// Splits UTF-8 text into the tokens of every notation, and keeps the layout rule.
class Lexer {
 public:
  /// Both arguments must outlive the lexer. A copy looks ahead without moving the original.
  Lexer(std::string_view text, const ParseOptions& options);

  const ParseOptions& options() const { return *options_; }
  const Token& peek() const { return token_; }
  bool isAt(TokenKind kind) const { return token_.kind == kind; }
  Token take();
  bool takeIf(TokenKind kind);
  /// Takes a token of this kind, or fails with "expected `wanted`".
  Token expect(TokenKind kind, std::string_view wanted);
  /// Takes a number, less the index base.
  Index takeIndex();

  /// Notes that a value starts at the next token.
  void beginValue() { margin_ = token_.position.column; }
  /// Whether a value that is complete so far ends here.
  bool isAtValueEnd() const {
    return isAt(TokenKind::End) || (token_.startsLine && token_.position.column <= margin_);
  }

  [[noreturn]] void fail(Position position, const std::string& cause) const;
  [[noreturn]] void failExpecting(std::string_view wanted) const;
  /// As `failExpecting`, but blames the opening bracket if the text has ended.
  [[noreturn]] void failUnclosed(Position opening, std::string_view wanted) const;

 private:
  struct Character {
    char32_t code;
    std::size_t bytes;
  };

  Character current() const;
  void skip(Character character);
  template <class Predicate>
  void skipWhile(Predicate predicate);
  bool skipBlanks();
  TokenKind scan();
  void advance();

  std::string_view rest_;
  const ParseOptions* options_;
  Position here_;
  Position afterLastToken_;
  Token token_;
  std::size_t margin_ = 1;
};

/// A token's text in quotes, safe and short enough for a message.
std::string quoted(std::string_view text);

}  // namespace closurecheck::detail
