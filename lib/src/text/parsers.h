#pragma once

#include <optional>
#include <vector>

#include "lexer.h"

namespace closurecheck::detail {

/// A term whose free index i stands for `unbound[i]`, when it was written with names.
struct WrittenTerm {
  Term term;
  std::vector<Token> unbound = {};
  /// In the order of `Wording::bound`. Only kept when the wording is wanted.
  std::vector<std::string> binders = {};
  std::vector<std::string_view> unboundInDefinitions = {};
  /// Each name once, if an ambiguity is to be looked for.
  std::vector<std::string_view> names = {};
};

/// What the parsers learn about one value on their way through it.
struct Reading {
  std::optional<Notation> notation;
  std::optional<LambdaStyle> style = {};
  std::vector<std::string> bound = {};
  std::vector<std::string> freeInDefinitions = {};
  /// As in `WrittenTerm`, and those of them that are free.
  std::vector<std::string_view> names = {};
  std::vector<std::string_view> unbound = {};
  /// Whether a `let` went without `in`, and so has the rest of the text for its body.
  bool takesRestOfText = false;
  /// Whether Scheme's grammar has met one of its keywords, and one that no other grammar knows.
  bool isScheme = false;
  bool takesSchemeAlone = false;
};

inline bool keepsBinderNames(const ParseOptions& options) {
  return options.wording != nullptr && options.wantsBoundNames;
}

/// Reads a de Bruijn or named term, and settles the notation if it was open. Line breaks do not end
/// an `enclosed` term.
WrittenTerm parseInfixTerm(Lexer& lexer, Reading& reading, bool enclosed);

WrittenTerm parseSchemeTerm(Lexer& lexer, Reading& reading);
Term parseBlcTerm(Lexer& lexer);

/// Reads a value of the notations that write closures as `<M, [...]>`: de Bruijn, named and BLC.
Value parseBracketed(Lexer& lexer, Reading& reading);

Value parseSexp(Lexer& lexer);
Value parseJson(Lexer& lexer);

/// Whether the next tokens can only start a value of that notation.
bool looksLikeSexp(Lexer lexer);
bool looksLikeJson(Lexer lexer);
/// Whether they start `(lambda (x) M)` or an application of it.
bool looksLikeScheme(Lexer lexer);

/// `fun`, `lambda` and the like, which are still names wherever they are bound.
bool isLambdaWord(std::string_view word);

/// The two readings of one value's text, if its writer may have meant the compact one.
std::optional<Ambiguity> ambiguityOf(std::string_view text, const Reading& reading,
                                     const ParseOptions& options);

// The head of a named abstraction, in each spelling: all that comes before its body.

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
