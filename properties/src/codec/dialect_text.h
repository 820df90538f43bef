#pragma once

// Cases and answers in a dialect's own spelling.

#include "cases/case.h"
#include "closurecheck/detail/term_grammar.h"
#include "closurecheck/report.h"
#include "dialect/definition.h"
#include "runners/src/answer_picker.h"

namespace closurecheck::detail {

/// Which redexes are written as `let`, in a grammar that has one.
enum class Lets { None, All, Half };

/// The number of ways in which the dialect writes one closure. Each has its number for good, since
/// stored cases name it.
std::size_t spellingsIn(const DialectDefinition& dialect);

/// The one with the shortest names that writes redexes so.
std::size_t plainSpelling(Lets lets, const DialectDefinition& dialect);

/// The term that stands for a closure: entries are the arguments of redexes, and free variables are
/// bound if the dialect asks for that.
Term termToSend(const ClosureCase& asked, const DialectDefinition& dialect);

/// Sets the text and the free names of a case from its `nameStyle`. Throws Unwritable.
void spellInDialect(ClosureCase& asked, const Wire& wire);

Said readInDialect(const std::string& text, const ClosureCase& asked, const Wire& wire);

/// The program of one case, with what it should print and what it does in comments.
StandaloneProgram standaloneProgram(const ClosureCase& asked, const Term& expected,
                                    const std::string& printed, const Wire& wire);

}  // namespace closurecheck::detail
