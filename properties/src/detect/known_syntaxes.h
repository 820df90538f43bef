#pragma once

// The syntaxes that evaluators are known to use, the likeliest first.

#include "dialect/definition.h"
#include "inquiry.h"

namespace closurecheck::detail {

/// Our own syntaxes, as terms and as closures.
std::vector<Guess> guessesInOwnSyntax();
std::vector<Syntax> ownSyntaxes();

/// Ways to send a case that only a dialect has.
std::vector<Guess> guessesInDialect();

/// The `answer.` keys of a grammar, and what they say.
struct KnownGrammar {
  DraftKeys keys;
  AnswerGrammar grammar;
};

/// Every grammar that this line could be in.
std::vector<const KnownGrammar*> answerGrammarsFor(std::string_view line);

}  // namespace closurecheck::detail
