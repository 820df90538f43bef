#include "closurecheck/parse.h"

#include "parsers.h"

namespace closurecheck {
namespace {

using detail::Lexer;
using detail::TokenKind;

/// Reads one value, and settles `notation` if it was open.
Value readValue(Lexer& lexer, std::optional<Notation>& notation) {
  lexer.beginValue();
  if (!notation && detail::looksLikeJson(lexer)) notation = Notation::Json;
  if (!notation && detail::looksLikeSexp(lexer)) notation = Notation::Sexp;
  Value value = notation == Notation::Json   ? detail::parseJson(lexer)
                : notation == Notation::Sexp ? detail::parseSexp(lexer)
                                             : detail::parseBracketed(lexer, notation);
  if (!lexer.isAtValueEnd()) {
    lexer.failExpecting(lexer.peek().startsLine ? "a new value to start without indentation"
                                                : "the end of the value");
  }
  return value;
}

template <class Kind>
Kind require(Value value, const ParseOptions& options, const std::string& wanted) {
  if (auto* kind = std::get_if<Kind>(&value)) return std::move(*kind);
  constexpr std::array kinds{"a term", "a closure", "an environment"};
  throw ParseError(options.file, {options.firstLine, 1},
                   "expected " + wanted + ", found " + kinds.at(value.index()));
}

}  // namespace

struct Reader::State {
  State(std::string bytes, ParseOptions given)
      : options(std::move(given)),
        text(detail::toUtf8(std::move(bytes), options.file)),
        lexer(text, options) {}

  ParseOptions options;
  std::string text;
  Lexer lexer;
  Position position;
  std::optional<Notation> notation;
};

Reader::Reader(std::string bytes, ParseOptions options)
    : state_(std::make_unique<State>(std::move(bytes), std::move(options))) {}

Reader::~Reader() = default;

bool Reader::hasNext() const { return !state_->lexer.isAt(TokenKind::End); }

std::optional<Value> Reader::next() {
  if (!hasNext()) return std::nullopt;
  state_->position = state_->lexer.peek().position;
  state_->notation = state_->options.notation;
  return readValue(state_->lexer, state_->notation);
}

Position Reader::position() const { return state_->position; }
Notation Reader::notation() const { return state_->notation.value_or(Notation::DeBruijn); }

Value parseValue(std::string_view text, const ParseOptions& options) {
  Lexer lexer(text, options);
  std::optional<Notation> notation = options.notation;
  Value value = readValue(lexer, notation);
  if (!lexer.isAt(TokenKind::End)) lexer.failExpecting("only one value");
  return value;
}

Term parseTerm(std::string_view text, const ParseOptions& options) {
  return require<Term>(parseValue(text, options), options, "a term");
}

Closure parseClosure(std::string_view text, const ParseOptions& options) {
  Value value = parseValue(text, options);
  if (std::holds_alternative<Term>(value)) return toClosure(value);
  return require<Closure>(std::move(value), options, "a closure");
}

Environment parseEnvironment(std::string_view text, const ParseOptions& options) {
  return require<Environment>(parseValue(text, options), options, "an environment");
}

}  // namespace closurecheck
