#pragma once

#include <optional>
#include <vector>

#include "lexer.h"

namespace closurecheck::detail {

/// A term whose free index i stands for `unbound[i]`, when it was written with names.
struct WrittenTerm {
  Term term;
  std::vector<Token> unbound = {};
};

/// Reads a de Bruijn or named term, and settles `notation` if it was open. Line breaks do not end
/// an `enclosed` term.
WrittenTerm parseInfixTerm(Lexer& lexer, std::optional<Notation>& notation, bool enclosed);

Term parseBlcTerm(Lexer& lexer);

/// Reads a value of the notations that write closures as `<M, [...]>`: de Bruijn, named and BLC.
Value parseBracketed(Lexer& lexer, std::optional<Notation>& notation);

Value parseSexp(Lexer& lexer);
Value parseJson(Lexer& lexer);

/// Whether the next tokens can only start a value of that notation.
bool looksLikeSexp(Lexer lexer);
bool looksLikeJson(Lexer lexer);

}  // namespace closurecheck::detail
