// Tromp's binary lambda calculus:  term ::= 00 term | 01 term term | 1+ 0

#include "closurecheck/fold.h"
#include "parsers.h"

namespace closurecheck::detail {

Term parseBlcTerm(Lexer& lexer) {
  Token bits;
  const auto nextBit = [&] {
    if (bits.text.empty()) bits = lexer.expect(TokenKind::Number, "more bits to finish the term");
    const char bit = bits.text[0];
    if (bit > '1') lexer.fail(bits.position, "expected 0 or 1, found " + quoted({&bit, 1}));
    bits.text.remove_prefix(1);
    ++bits.position.column;
    return bit == '1';
  };
  using Part = std::monostate;
  Term term = unfoldTerm(Part(), [&](Part part) {
    if (!nextBit()) return nextBit() ? Layer<Part>::app(part, part) : Layer<Part>::lam(part);
    Index index = 0;
    while (nextBit()) ++index;
    return Layer<Part>::var(index);
  });
  if (!bits.text.empty()) lexer.fail(bits.position, "bits are left over after a whole term");
  return term;
}

}  // namespace closurecheck::detail
