
#include "parsers.h"
#include "token.h"

namespace closurecheck::detail {
namespace {

/// `x y` or `x, y`. A lambda word ends them unless it comes first, so a row of those is scanned
/// once.
std::vector<Token> takeNames(Lexer& lexer) {
  std::vector<Token> names;
  while (lexer.isAt(TokenKind::Name) && (names.empty() || !isLambdaWord(lexer.peek().text))) {
    names.push_back(lexer.take());
    lexer.takeIf(TokenKind::Comma);
  }
  return names;
}

[[noreturn]] void refuseType(const Lexer& lexer) {
  lexer.fail(lexer.peek().position, "type annotations are not read; leave out ':' and the type");
}

void refuseBlock(const Lexer& lexer) {
  if (lexer.isAt(TokenKind::OpenBrace))
    lexer.fail(lexer.peek().position, "a body in braces is not read; write x => M");
}

/// `(x, y)`, `(x y)` or `[x y]`. Takes nothing if it finds something else.
std::vector<Token> takeParameterList(Lexer& lexer) {
  const bool isSquare = lexer.isAt(TokenKind::OpenBracket);
  if (!isSquare && !lexer.isAt(TokenKind::OpenParenthesis)) return {};
  Lexer ahead = lexer;
  ahead.take();
  std::vector<Token> names = takeNames(ahead);
  if (!names.empty() && !isLambdaWord(names[0].text) && ahead.isAt(TokenKind::Colon))
    refuseType(ahead);
  if (names.empty() ||
      !ahead.takeIf(isSquare ? TokenKind::CloseBracket : TokenKind::CloseParenthesis))
    return {};
  lexer = ahead;
  return names;
}

bool isAtSeparator(const Lexer& lexer) {
  return lexer.isAt(TokenKind::Dot) || lexer.isAt(TokenKind::Arrow);
}

LambdaStyle styleOfWords(std::string_view word, const Token& separator) {
  if (separator.kind == TokenKind::Colon) return LambdaStyle::Python;
  if (separator.kind == TokenKind::Dot) return LambdaStyle::Backslash;
  if (word == "fn") return LambdaStyle::Fn;
  return separator.text == "=>" ? LambdaStyle::FunArrow : LambdaStyle::Fun;
}

std::optional<Head> takeWordHead(Lexer& lexer, Before before) {
  Lexer ahead = lexer;
  const Token word = ahead.take();
  std::vector<Token> names = takeParameterList(ahead);
  const bool isListed = !names.empty();
  if (!isListed) names = takeNames(ahead);
  if (names.empty()) return std::nullopt;
  refuseBlock(ahead);
  if (ahead.isAt(TokenKind::Colon) && word.text != "lambda") refuseType(ahead);
  if (isAtSeparator(ahead) || ahead.isAt(TokenKind::Colon)) {
    const Token separator = ahead.take();
    lexer = ahead;
    return Head{names, styleOfWords(word.text, separator)};
  }
  if (before != Before::Parenthesis)
    ahead.failExpecting("'->', '=>' or '.' after the variables of " + quoted(word.text));
  if (isListed) {
    lexer = ahead;
    return Head{names, LambdaStyle::Scheme};
  }
  lexer.take();
  return Head{{lexer.take()}, LambdaStyle::Scheme};
}

/// `x =>` and `(x, y) =>`, and the `y.` of `\x.y.M`.
std::optional<Head> takeBareHead(Lexer& lexer, Before before) {
  Lexer ahead = lexer;
  const std::vector<Token> names =
      ahead.isAt(TokenKind::Name) ? std::vector{ahead.take()} : takeParameterList(ahead);
  if (names.empty()) return std::nullopt;
  if (!ahead.isAt(TokenKind::Arrow) && (before != Before::Head || !ahead.isAt(TokenKind::Dot)))
    return std::nullopt;
  if (before == Before::Function) {
    ahead.fail(ahead.peek().position,
               "an arrow takes one name before it, or a list such as (x, y); as an argument, such "
               "a function needs parentheses");
  }
  ahead.take();
  refuseBlock(ahead);
  lexer = ahead;
  return Head{names, LambdaStyle::JavaScript};
}

/// Rust's `|x, y|`.
Head takeBarredHead(Lexer& lexer) {
  lexer.take();
  Head head{takeNames(lexer), LambdaStyle::JavaScript};
  if (lexer.isAt(TokenKind::Colon)) refuseType(lexer);
  if (head.names.empty()) lexer.failExpecting("the name of a variable");
  lexer.expect(TokenKind::Bar, "'|' after the variables of a function");
  return head;
}

}  // namespace

bool isLambdaWord(std::string_view word) {
  return word == "lambda" || word == "LAMBDA" || word == "fun" || word == "fn" || word == "lam" ||
         word == "function";
}

bool looksLikeScheme(Lexer lexer) {
  if (!lexer.isAt(TokenKind::OpenParenthesis)) return false;
  while (lexer.takeIf(TokenKind::OpenParenthesis)) continue;
  const Token word = lexer.take();
  if (word.text == "lam") return lexer.isAt(TokenKind::Name);
  if (word.text == "lambda" && lexer.isAt(TokenKind::Name)) return true;
  return (word.kind == TokenKind::Lambda || isLambdaWord(word.text)) &&
         (lexer.isAt(TokenKind::OpenParenthesis) || lexer.isAt(TokenKind::OpenBracket));
}

LambdaStyle styleOfSign(const Token& lambda) {
  if (lambda.text == latexLambda) return LambdaStyle::Latex;
  return lambda.text == "\\" ? LambdaStyle::Backslash : LambdaStyle::Greek;
}

Head takeHeadAfter(const Token& lambda, Lexer& lexer, Before before) {
  Head head{lexer.isInformal() ? takeParameterList(lexer) : std::vector<Token>(),
            styleOfSign(lambda)};
  if (head.names.empty()) {
    do {
      head.names.push_back(lexer.expect(TokenKind::Name, "the name of a variable"));
    } while (lexer.isAt(TokenKind::Name) || (lexer.isInformal() && lexer.takeIf(TokenKind::Comma)));
  } else if (before == Before::Parenthesis && !isAtSeparator(lexer)) {
    return {head.names, LambdaStyle::Scheme};
  }
  if (lexer.isAt(TokenKind::Colon)) refuseType(lexer);
  if (!isAtSeparator(lexer)) lexer.failExpecting("'.' after the variables of an abstraction");
  lexer.take();
  return head;
}

std::optional<Head> takeInformalHead(Lexer& lexer, Before before, bool isWordBound) {
  if (lexer.isAt(TokenKind::Bar)) return takeBarredHead(lexer);
  if (isLambdaWord(lexer.peek().text) && !isWordBound) {
    if (auto head = takeWordHead(lexer, before)) return head;
  }
  return takeBareHead(lexer, before);
}

}  // namespace closurecheck::detail
