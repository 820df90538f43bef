#pragma once

// The stages of `detect`: first contact with a command, and then questions on what it computes.

#include <map>

#include "closurecheck/detail/runners/host.h"
#include "closures/closure_plan.h"
#include "subjects/subjects.h"

namespace closurecheck::detail {

/// The keys of a dialect file.
using DraftKeys = std::map<std::string, TomlValue>;

/// A way to check a command: options, and perhaps the keys of a dialect.
struct Guess {
  std::vector<Setting> settings = {};
  DraftKeys keys = {};

  /// An earlier value of the option is replaced.
  Guess with(const Setting& setting) const;
  Guess without(const std::string& flag) const;
  Guess with(const DraftKeys& more) const;

  std::string line(OptionStyle optionStyle) const;
  std::string dialectFile(const std::vector<std::string>& command) const;
  CheckOptions options(const std::vector<std::string>& command) const;
};

/// The command under study, and how much may be spent on it.
struct Inquiry {
  std::vector<std::string> command;
  double startTimeout;
  std::function<void(const std::string& line)> log;
  const std::atomic<bool>* cancel;
  Deadline deadline = Deadline();
  /// Options to try before all others.
  std::optional<Guess> favourite = {};
  /// Whether to go through the many syntaxes of cases that only a dialect has.
  bool triesDialects = true;
  /// The notation of cases, if the command has been seen to understand one.
  std::optional<Notation> notation = {};
  /// For a function, which takes the place of the command.
  Target target = Target::Command;
  SubjectMaker function = {};

  SubjectMaker machineUnder(const ClosurePlan& plan) const {
    return function ? function : textMachine({}, plan).usual;
  }
  ClosurePlan planOf(const Guess& guess) const;
  /// The line may quote the command, whose control characters must not reach a terminal.
  void say(std::string line) const;
};

/// A guess under which most answers were right. The others are faults, or written in another way.
struct NearMiss {
  Guess guess;
  /// What went wrong, for people.
  std::string example;
};

struct FirstContact {
  std::optional<Guess> fit;
  std::optional<NearMiss> nearMiss;
  /// Without either: what was sent and said in the likeliest try.
  std::string nearestTry = {};
};

/// A way to get answers out of the command, which says nothing yet about what it computes.
FirstContact firstContact(const Inquiry& inquiry);

/// Readies a guess of the line protocol for keys, under which input is by default a term.
inline Guess asDialect(const Guess& guess, const ClosurePlan& plan) {
  return plan.format.input == Input::Closure ? guess.with(Setting{"--input", "closure"}) : guess;
}

/// Until more is known, a machine that reads names gets single letters.
Guess withSimplestNames(const Guess& guess);

struct Grade {
  /// How many answers are right.
  enum Share { Few, Most, AllButOne };
  Share share;
  /// What was sent and said, for people.
  std::string firstMiss = {};
  /// Whether it said something to each case that it was asked.
  bool hasAnswers = false;
};

/// How it answers cases on which all strategies agree, one after another. `timeout` is the
/// seconds in which it is known to start and answer.
Grade gradeOnSimpleCases(const Inquiry& inquiry, const Guess& guess, double timeout);

using Definitions = std::map<std::string, Term>;
/// Whether the terms are equal if each stranger stands for a closed term. It adds those.
bool isUpToNames(const Term& expected, const Term& actual, const FreeNames& unknownNames,
                 Definitions& meanings);
/// Nothing if it prints no name for a term. `seconds` are as the `timeout` above.
std::optional<Guess> withDefinitions(const Inquiry& inquiry, const Guess& guess,
                                     std::optional<double> seconds = {});
Guess withWordsForGivingUp(const Inquiry& inquiry, const Guess& guess);
/// Nothing if they cannot be read.
std::optional<Guess> withLongAnswers(const Inquiry& inquiry, const Guess& guess);

/// Adds the strategy, the comparison, the class of cases and the names.
std::optional<Guess> withSemantics(const Inquiry& inquiry, const Guess& contact);

/// The same for a function, which has only a strategy, a comparison and a class. Nothing if it is
/// right on the simple cases under these options as they are.
std::optional<Guess> fitOfFunction(const Inquiry& inquiry, const Guess& given);

/// As `OptionFinder`: the options that fit, if they are not those of the plan and a short run
/// passes, or else that the command needs a dialect.
std::optional<Hint> fittingOptions(const Machine& machine, const ClosurePlan& plan,
                                   const Extent& bounds, bool isUnderstood,
                                   const Deadline& deadline);

/// Our own syntaxes, as terms and as closures.
std::vector<Guess> guessesInOwnSyntax();
std::vector<Syntax> ownSyntaxes();

/// Ways to send a case that only a dialect has.
std::vector<Guess> guessesInDialect();
/// Those with a command that the evaluator has named, as in `use :eval <term>`.
std::vector<Guess> guessesFromHelp(const std::string& said);

// For a machine that shows only numbers.

inline const Setting forNumbers{"--numbers"};
/// The same ways to send a case, as far as they can hold a literal.
std::vector<Guess> guessesForNumbers(const std::vector<Guess>& forTerms);
/// Ways that only such machines have.
std::vector<Guess> guessesOfLanguages();
/// Adds the need for types, and the operator.
Guess withClassOfNumbers(const Inquiry& inquiry, const Guess& guess);

/// The `answer.` keys of a grammar, and what they say.
struct KnownGrammar {
  DraftKeys keys;
  AnswerGrammar grammar;
};

/// Throws ParseError.
KnownGrammar grammarOf(const DraftKeys& keys);
/// The grammars that the line would have if it were the first case's answer, in constructors.
std::vector<KnownGrammar> constructorsIn(std::string_view line);
/// Every usual grammar that this line could be in.
std::vector<const KnownGrammar*> answerGrammarsFor(std::string_view line);

struct Sighting {
  /// The lines that are not blank, and the one with the answer.
  std::vector<std::string> lines;
  std::size_t line;
  std::string before;
  std::string after;
  /// One of our syntaxes, or else the keys of a grammar; neither for a number.
  std::optional<Syntax> syntax;
  DraftKeys grammar;

  const std::string& text() const { return lines[line]; }
  /// Whether the line protocol would take it.
  bool isPlain() const {
    return lines.size() == 1 && before.empty() && after.empty() && grammar.empty();
  }
};

/// The last few, the last first. `likeliest` is the first syntax that it tries.
std::vector<Sighting> sightingsOf(const Term& answer, std::string_view output,
                                  const std::string& sent, Syntax likeliest);

std::vector<Sighting> sightingsOf(std::int64_t answer, std::string_view output,
                                  const std::string& sent);

/// Guesses at the `answer.` keys, the likeliest first. `banner` is what the evaluator writes
/// before it has read anything, and `standardError` what it wrote there beside the answer.
std::vector<DraftKeys> placesOf(const Sighting& seen, const std::string& sent,
                                std::string_view banner, std::string_view standardError);

/// The last line that is no prompt and no refrain, both of which start some other line too.
/// Lines that `usual` holds come last in that choice.
std::string lastRemarkIn(std::string_view output, std::string_view usual = {});

}  // namespace closurecheck::detail
