#pragma once

#include <string_view>

#include <cstddef>
#include <optional>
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

inline constexpr std::string_view latexLambda = "\\lambda";

struct LatexMark {
  std::size_t bytes;
  /// Empty for what only spaces, groups or styles the formula.
  std::optional<TokenKind> kind;
};

/// The command or special character that `text` starts with.
std::optional<LatexMark> latexMarkAt(std::string_view text);

}  // namespace closurecheck::detail
