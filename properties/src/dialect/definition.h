#pragma once

// A dialect file, read and checked.

#include <optional>
#include <set>

#include "closurecheck/detail/option_table.h"
#include "closurecheck/detail/term_grammar.h"
#include "engine/src/extent.h"
#include "runners/src/dialect/connection.h"

namespace closurecheck::detail {

struct DialectDefinition : Connection {
  std::string name;
  std::string description;
  std::vector<Setting> defaults;
  /// Limits that are known beforehand. Unlike a stated bound, they demand nothing.
  Extent limits = noBounds;

  /// Empty where cases or answers are in one of our own syntaxes.
  std::optional<TermGrammar> terms;
  std::optional<AnswerGrammar> answers;
  std::string alphabet = "abcdefghijklmnopqrstuvwxyz";
  std::set<std::string> reserved;
  /// Whether a case is sent under a λ for each of its free variables.
  bool bindsFree = false;
  /// What goes around a term. Each case takes one.
  std::vector<Pattern> cases{{"{term}", {Hole::Term}}};
  std::optional<Pattern> comment;

  /// Whether closures go to a language's own evaluator, with code that reads them back.
  bool isOfLanguage() const { return !prelude.empty() || !loop.empty(); }
};

/// The files of properties/dialects, which the build writes into a source file.
const BuiltInDialects& builtInFiles();

}  // namespace closurecheck::detail
