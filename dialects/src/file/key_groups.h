#pragma once

// The readers of the groups of keys in a dialect file, in the order in which they must be called.
// Each throws ParseError.

#include <vector>

#include "closurecheck/detail/dialects/definition.h"

namespace closurecheck::detail {

/// How the terms of cases and of answers are written.
void readGrammars(Keys& keys, DialectDefinition& dialect);
/// The names that an evaluator prints for terms that it knows.
void readDefinitions(Keys& keys, DialectDefinition& dialect);
void readConnection(Keys& keys, Connection& connection);
void readProgramTable(Keys& keys, const std::vector<TomlEntry>& entries,
                      DialectDefinition& dialect);

}  // namespace closurecheck::detail
