#pragma once

// A dialect file, read and checked.

#include <optional>
#include <set>
#include <vector>

#include "closurecheck/detail/dialects/language.h"
#include "closurecheck/detail/dialects/term_grammar.h"
#include "closurecheck/detail/runners/connection.h"

namespace closurecheck::detail {

/// The `[program]` table.
struct ProgramDialect {
  /// What is emitted between two programs of a file. No program that emits it is sent.
  static constexpr std::int32_t marker = 987'654;

  source::Language language;
  Connection connection;
};

struct DialectDefinition : Connection {
  std::string name;
  /// Its own file, and those that it extends.
  std::vector<std::string> files;
  std::string description;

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

  /// Whether the machine answers with numbers, and how it reads a literal and its operators.
  bool showsNumbers = false;
  std::optional<Pattern> number;
  std::optional<Pattern> add;
  std::optional<Pattern> subtract;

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

/// The `[program]` table of a dialect. Throws InvalidArgument, with the reason, if it has none.
const ProgramDialect& programsOf(const DialectDefinition& dialect);

/// The files of dialects/built_in by their names, which the build writes into a source file.
const std::map<std::string_view, std::string_view>& builtInFiles();
std::vector<std::string> builtInNames();

/// The text of a built-in dialect, or else of the file at this path. Throws Error.
std::string textOfDialect(const std::string& nameOrPath);

/// Reads the text of a file, with all that it extends. `readOwnKeys` takes the keys that mean
/// something to the caller alone, and any key that is then left over is an error. Throws
/// ParseError.
DialectDefinition readDialect(std::string_view text, const std::string& file,
                              const std::function<void(Keys&)>& readOwnKeys);

/// Whether a text has the comment of `sealOn` on a line of its own, and is otherwise as it was.
bool isSealed(std::string text);

// The readers of the groups of keys in a dialect file, in the order in which they must be called.
// Each throws ParseError.

/// How the terms of cases and of answers are written.
void readGrammars(Keys& keys, DialectDefinition& dialect);
/// The names that an evaluator prints for terms that it knows.
void readDefinitions(Keys& keys, DialectDefinition& dialect);
void readConnection(Keys& keys, Connection& connection);
void readProgramTable(Keys& keys, const std::vector<TomlEntry>& entries,
                      DialectDefinition& dialect);

}  // namespace closurecheck::detail
