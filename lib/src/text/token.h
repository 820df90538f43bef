#pragma once

#include <string_view>

#include "closurecheck/errors.h"

namespace closurecheck::detail {

enum class TokenKind {
  Number,
  Name,
  Quoted,
  Lambda,
  Dot,
  Arrow,
  Let,
  In,
  Equals,
  Semicolon,
  Comma,
  Colon,
  Bar,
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

}  // namespace closurecheck::detail
