#include "value_reader.h"

#include <tuple>

#include "parsers.h"
#include "token.h"

namespace closurecheck::detail {
namespace {

bool comesBefore(Position a, Position b) {
  return std::tie(a.line, a.column) < std::tie(b.line, b.column);
}

bool hasReadLatex(const Lexer& lexer) {
  const std::string_view text = lexer.valueText();
  return text.find(latexLambda) != std::string_view::npos ||
         text.find("\\,") != std::string_view::npos ||
         (text.starts_with('$') && !lexer.options().strict);
}

bool mayRead(Grammar grammar, const Lexer& start) {
  const ParseOptions& options = start.options();
  if (grammar == Grammar::Informal) return !options.strict;
  const Notation notation = options.notation.value_or(Notation::Named);
  return grammar != Grammar::Scheme ||
         (!options.strict && start.isAt(TokenKind::OpenParenthesis) &&
          (notation == Notation::Named || notation == Notation::Sexp));
}

void takeTerminator(Lexer& lexer) {
  while (lexer.isAt(TokenKind::Semicolon) && !lexer.peek().startsLine) {
    const Position position = lexer.take().position;
    if (!lexer.isAtValueEnd() && !lexer.isAt(TokenKind::Semicolon))
      lexer.fail(position,
                 "each value needs a line of its own, and a comment after one starts with # or --");
  }
}

}  // namespace

ValueReader::ValueReader(std::string_view text, const ParseOptions& options)
    : lexer_(text, options) {
  skipCommentLines();
}

/// Scheme's comments, which only between values cannot be the semicolons of a `let`.
void ValueReader::skipCommentLines() {
  while (lexer_.isAt(TokenKind::Semicolon) && !lexer_.options().strict) lexer_.skipLine();
}

Value ValueReader::next() {
  const ParseOptions& options = lexer_.options();
  const Position position = lexer_.peek().position;
  Value value = readByAnyGrammar();
  lastText_ = lexer_.valueText();
  const Notation notation = reading_.notation.value_or(Notation::DeBruijn);
  if (options.onAmbiguity && !options.compact) {
    if (auto found = ambiguityOf(lexer_.valueText(), reading_, options)) {
      found->position = position;
      options.onAmbiguity(*found);
    }
  }
  if (options.wording != nullptr) {
    *options.wording = {{notation, options.indexBase},
                        reading_.style.value_or(LambdaStyle::Backslash),
                        options.freeNames != nullptr ? *options.freeNames : FreeNames(),
                        std::move(reading_.bound),
                        std::move(reading_.freeInDefinitions)};
  }
  lexer_.beginValue(Grammar::Plain);
  skipCommentLines();
  if (reading_.takesRestOfText && !lexer_.isAt(TokenKind::End)) {
    lexer_.fail(lexer_.peek().position,
                "definitions with no 'in' take one term after them, and this is a second");
  }
  return value;
}

/// Where every grammar fails, LaTeX knows the cause if this is LaTeX, and else the one that got
/// furthest.
Value ValueReader::readByAnyGrammar() {
  std::array grammars{Grammar::Plain, Grammar::Informal, Grammar::Latex, Grammar::Scheme};
  if (triesInformalFirst_) std::swap(grammars[0], grammars[1]);
  const Lexer start = lexer_;
  std::optional<ParseError> furthest;
  FreeNames* names = start.options().freeNames;
  const std::size_t knownNames = names != nullptr ? names->size() : 0;
  for (const Grammar grammar : grammars) {
    if (!mayRead(grammar, start)) continue;
    const auto applies = [&] {
      return grammar == Grammar::Scheme ? reading_.isScheme
                                        : grammar != Grammar::Latex || hasReadLatex(lexer_);
    };
    try {
      lexer_ = start;
      while (names != nullptr && names->size() > knownNames) names->erase(std::prev(names->end()));
      Value value = readBy(grammar);
      if (applies()) return value;
    } catch (const UnboundName&) {
      if (applies()) throw;
    } catch (const ParseError& error) {
      if (grammar == Grammar::Plain && lexer_.isAt(TokenKind::End)) triesInformalFirst_ = true;
      if (applies() && (!furthest || grammar == Grammar::Latex || reading_.takesSchemeAlone ||
                        !comesBefore(error.position(), furthest->position())))
        furthest = error;
    }
  }
  throw ParseError(*furthest);
}

Value ValueReader::readBy(Grammar grammar) {
  lexer_.beginValue(grammar);
  reading_ = {lexer_.options().notation};
  std::optional<Notation>& notation = reading_.notation;
  if (lexer_.isScheme())
    notation = Notation::Named;
  else if (lexer_.isInformal() && notation.value_or(Notation::Sexp) == Notation::Sexp &&
           looksLikeScheme(lexer_))
    notation.reset();
  else if (!notation && looksLikeSexp(lexer_))
    notation = Notation::Sexp;
  if (!notation && looksLikeJson(lexer_)) notation = Notation::Json;
  Value value = notation == Notation::Json   ? parseJson(lexer_)
                : notation == Notation::Sexp ? parseSexp(lexer_)
                                             : parseBracketed(lexer_, reading_);
  if (lexer_.isInformal()) takeTerminator(lexer_);
  if (!lexer_.isAtValueEnd()) {
    lexer_.failExpecting(lexer_.peek().startsLine ? "a new value to start without indentation"
                                                  : "the end of the value");
  }
  return value;
}

}  // namespace closurecheck::detail
