#pragma once

// The spellings that evaluators are known to use, the likeliest first.

#include "dialect/definition.h"
#include "guess.h"

namespace closurecheck::detail {

/// Our own syntaxes, as terms and as closures.
std::vector<Guess> ownSpellings();
std::vector<Syntax> ownSyntaxes();

/// Ways to send a case that only a dialect has.
std::vector<Guess> dialectSpellings();

/// The `answer.` keys of a spelling, and what they say.
struct KnownSpelling {
  DraftKeys keys;
  AnswerGrammar spelling;
};

/// Every spelling that this line could be in.
std::vector<const KnownSpelling*> answerSpellingsFor(std::string_view line);

}  // namespace closurecheck::detail
