#include "closurecheck/parse.h"

#include "closurecheck/detail/text.h"
#include "value_reader.h"

namespace closurecheck {
namespace {

using detail::TokenKind;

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
        values(text, options) {}

  ParseOptions options;
  std::string text;
  detail::ValueReader values;
  Position position;
};

Reader::Reader(std::string bytes, ParseOptions options)
    : state_(std::make_unique<State>(std::move(bytes), std::move(options))) {}

Reader::~Reader() = default;

bool Reader::hasNext() const { return !state_->values.lexer().isAt(TokenKind::End); }

std::optional<Value> Reader::next() {
  if (!hasNext()) return std::nullopt;
  state_->position = state_->values.lexer().peek().position;
  return state_->values.next();
}

Position Reader::position() const { return state_->position; }
Notation Reader::notation() const { return state_->values.notation().value_or(Notation::DeBruijn); }

Value parseValue(std::string_view text, const ParseOptions& options) {
  detail::ValueReader values(text, options);
  Value value = values.next();
  if (!values.lexer().isAt(TokenKind::End)) values.lexer().failExpecting("only one value");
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
