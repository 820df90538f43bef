#pragma once

// The head of a named abstraction, in each spelling: all that comes before its body.

#include <vector>

#include "lexer.h"

namespace closurecheck::detail {

struct Head {
  std::vector<Token> names;
  LambdaStyle style;
};

/// What comes before a head.
enum class Before { Nothing, Parenthesis, Head, Function };

LambdaStyle styleOfSign(const Token& lambda);

/// Takes the head that follows a lambda sign. Throws ParseError if there is none.
Head takeHeadAfter(const Token& lambda, Lexer& lexer, Before before);

/// Takes a head that has no lambda sign, if one starts here: `fun x ->`, `(x, y) =>` and the like.
std::optional<Head> takeInformalHead(Lexer& lexer, Before before, bool isWordBound);

}  // namespace closurecheck::detail
