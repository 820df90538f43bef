#pragma once

// A dialect file, read and checked.

#include <optional>
#include <set>

#include "closurecheck/detail/option_table.h"
#include "closurecheck/detail/term_grammar.h"
#include "engine/src/extent.h"
#include "runners/src/dialect/connection.h"
#include "source/language.h"

namespace closurecheck::detail {

/// The `[program]` table.
struct ProgramDialect {
  /// What is emitted between two programs of a file. No program that emits it is sent.
  static constexpr std::int32_t marker = 987'654;

  source::Language language;
  Connection connection;
  Extent limits = noBounds;
};

struct DialectDefinition : Connection {
  std::string name;
  /// Its own file, and those that it extends.
  std::vector<std::string> files;
  std::string description;
  std::vector<Setting> defaults;
  /// Limits that are known beforehand. Unlike a stated bound, they demand nothing.
  Extent limits = noBounds;

  /// Empty where cases or answers are in one of our own syntaxes.
  std::optional<TermGrammar> terms;
  std::optional<AnswerGrammar> answers;
  /// The further ways to write a case, where keys have lists of patterns.
  std::vector<TermGrammar> otherTerms;
  std::string alphabet = "abcdefghijklmnopqrstuvwxyz";
  bool hasOwnAlphabet = false;
  std::set<std::string> reserved;
  /// Closed terms that an answer may give by name.
  std::map<std::string, Term> definitions;
  /// Whether a case is sent under a λ for each of its free variables.
  bool bindsFree = false;
  /// What goes around a term. Each case takes one.
  std::vector<Pattern> cases{{"{term}", {Hole::Term}}};
  std::optional<Pattern> comment;

  bool writesClosures = true;
  std::optional<ProgramDialect> programs;
  /// Why the language can have no programs, if the file says.
  std::string whyNoPrograms;

  /// Comments on what a file should print and what it does; empty if the dialect has none.
  std::string notesOn(const std::string& shouldPrint, const std::string& prints) const;
  /// The comment that marks a file as ours; empty likewise.
  std::string sealOn(const std::string& file) const;

  /// Whether closures go to a language's own evaluator, with code that reads them back.
  bool isOfLanguage() const { return !prelude.empty() || !loop.empty(); }
};

/// Reads the keys that start so.
void readLimits(Keys& keys, const std::string& table, Extent& limits);
/// After the grammar of answers. Throws ParseError.
void readDefinitions(Keys& keys, DialectDefinition& dialect);
/// After the keys outside the table. Throws ParseError.
void readProgramTable(Keys& keys, const std::vector<TomlEntry>& entries,
                      DialectDefinition& dialect);

/// The files of properties/dialects, which the build writes into a source file.
const BuiltInDialects& builtInFiles();

}  // namespace closurecheck::detail
