#pragma once

#include <cstdint>
#include <iosfwd>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "closurecheck/closure.h"
#include "closurecheck/program.h"
#include "closurecheck/stepper.h"
#include "closurecheck/verdict.h"

namespace closurecheck {

/// The first step after which a machine's state is no reduct of the state before.
struct WrongStep {
  /// From 1; 0 if the state is wrong as soon as it is loaded.
  std::uint64_t number = 0;
  Snapshot before;
  /// Empty if the machine stopped too soon, or threw.
  std::optional<Snapshot> after = {};
  std::string problem = {};
};

/// A counterexample in a runtime's own language, which needs nothing of ours.
struct StandaloneProgram {
  /// A name to save it under, and the words that then run it.
  std::string file = {};
  std::vector<std::string> command = {};
  std::string text = {};
  std::string shouldPrint = {};
  /// Its answer, or else what went wrong.
  std::string prints = {};
  /// With `through`: the words that give the file to the tool, and what the tool made of it unless
  /// it failed. `command` then runs that.
  std::vector<std::string> tool = {};
  std::optional<std::string> rewritten = {};
};

struct TimeAtHeight {
  Size height = 0;
  double seconds = 0;
};

/// What a failure of kind `Cost` takes, in β-steps.
struct LostSharing {
  std::uint64_t byNeed = 0;
  /// It saturates at the greatest 64-bit number.
  std::uint64_t byName = 0;
  std::optional<std::uint64_t> byMachine = {};
  /// The argument or entry that was likely evaluated more than once.
  std::optional<Term> repeated = {};
  /// For a tower: one level, whose free index is the level below, and how many there are.
  std::optional<Term> context = {};
  Size height = 0;
  /// How long the machine took on lower towers of that context.
  std::vector<TimeAtHeight> times = {};
};

/// A counterexample that is a program.
struct FailedProgram {
  Program program = {};
  /// The exact text that the machine failed on; for a function, that of the program.
  std::string source = {};
  /// The same program with the same names, laid out for people.
  std::string indented = {};
  programs::Output expected = {};
  /// What the machine emitted, if it gave an answer.
  std::optional<programs::Output> actual = {};
  /// Under a dialect: the idioms of `source` that are not the plain ones.
  std::vector<std::string> idioms = {};
};

/// A counterexample to a machine that answers with numbers.
struct FailedNumber {
  /// The case with its literals, and its number of nodes.
  std::string text = {};
  Size nodes = 0;
  std::int64_t expected = 0;
  /// What the machine answered, if that was a number.
  std::optional<std::int64_t> actual = {};
};

/// Something that may explain a failure other than a fault, such as a wrong option.
struct Hint {
  /// For people. If there are options, these words end where they belong.
  std::string words = {};
  /// Options under which the failure goes, written as the check was called, and as a command line.
  std::string options = {};
  std::string commandLine = {};
  /// Whether they are all the options that fit the machine, in place of those that were given.
  bool isComplete = false;
};

struct Counterexample {
  // The case

  /// If this is set, `closure`, `expected` and `actual` mean nothing.
  std::optional<FailedProgram> failedProgram = {};
  /// If this is set, the free variables of `closure` are its literals, and `actual` is empty.
  std::optional<FailedNumber> failedNumber = {};
  Closure closure = {};
  /// The case as a command was given it, where that is not de Bruijn text from 0.
  std::string sent = {};
  /// Under the dialect of a language.
  std::optional<StandaloneProgram> program = {};
  /// With `CheckOptions::shrink`: the case in the syntax of that text, and with its names.
  std::string shrunk = {};

  // What went wrong
  /// It is the same for any seed that shrinks the fault as far, since it comes of `kind` and
  /// `needs`.
  std::string identifier = {};
  /// What the case still has after shrinking, and so what the fault seems to need.
  std::vector<std::string> needs = {};

  FailureKind kind = FailureKind::Wrong;
  Term expected = {};
  /// What the answer denotes, if there was one.
  std::optional<Term> actual = {};
  /// The line that a command answered, as it wrote it.
  std::string answer = {};
  /// The free names in the answer that the case does not have anywhere.
  std::vector<std::string> unknownNames = {};
  /// What happened, in words; for a wrong answer, perhaps nothing.
  std::string problem = {};
  std::string standardError = {};
  std::optional<LostSharing> sharing = {};

  // How to see it again

  /// What `CheckOptions::replay` takes to run the case again, names included.
  std::string replay = {};
  /// If this is set, a report for people gives it as the way to run the case again.
  std::string howToReplay = {};
  Repeats repeats = Repeats::Alone;
  /// The cases that must come before it in one process, or after it in one file.
  std::vector<std::string> earlier = {};
  std::vector<std::string> later = {};

  /// With `keepGoing`: the same for cases that seem to have this fault too, but need other things.
  std::vector<std::string> otherForms = {};

  // How far it was shrunk

  /// The size before shrinking.
  Size foundSize = 0;
  /// Whether every smaller closure of the class was tried.
  bool minimal = false;
  /// No closure of the class fails up to this size.
  Size cleanUpTo = 0;
  /// Whether time or an interruption ended shrinking, the proof or the hints.
  bool isCutShort = false;

  // What may explain it

  std::vector<Hint> hints = {};
  std::optional<WrongStep> wrongStep = {};
  /// For an error that plain cases have from some size on, though it claims no bound: the size
  /// below that, and the option that would state it.
  std::optional<MachineLimit> threshold = {};

  /// Whether the case is not enough to see the failure, even with luck.
  bool needsOtherCases() const { return !earlier.empty() || !later.empty(); }
  /// Of the program, of the case for numbers, or else of the closure.
  Size size() const {
    return failedProgram  ? failedProgram->program.size()
           : failedNumber ? failedNumber->nodes
                          : closure.size();
  }
};

/// What the conclusive programs of a run were like.
struct ProgramCoverage {
  std::uint64_t tests = 0;
  std::map<Size, std::uint64_t> sizes = {};
  /// Each thing that a program can do, with the number of rightly answered ones that did it.
  std::vector<std::pair<std::string, std::uint64_t>> did = {};
  programs::Features without = {};
};

/// What the conclusive cases of a run were like. A β-step of a program is a call. After a check of
/// both kinds of case, the sizes and the steps are those of the closures.
struct Coverage {
  /// By `exhaustive`, `uniform`, `live`, `programs`, `wide programs` and `stored`.
  std::map<std::string, std::uint64_t> cases = {};
  /// How many cases had each size.
  std::map<Size, std::uint64_t> sizes = {};
  std::uint64_t withBetaStep = 0;
  std::uint64_t betaSteps = 0;
  std::uint64_t mostBetaSteps = 0;
  /// Rules that the reference machine for the strategy fired, on the first `rulesSample` cases.
  std::vector<std::pair<std::string, std::uint64_t>> rules = {};
  std::uint64_t rulesSample = 0;
  /// What the strategy and class allow, but no case that the machine answered did.
  std::vector<std::string> neverExercised = {};
  /// Under `sharing`: cases that need it and were answered with a count, and towers answered in
  /// time.
  std::uint64_t countedSharing = 0;
  std::uint64_t towers = 0;
  std::optional<ProgramCoverage> programs = {};
};

namespace detail {
/// Specialised, with a `from(const Report&)`, for each result type of a test framework.
template <class Result>
struct AssertionFor {};
}  // namespace detail

/// The result of a check. It is true only if the check passed.
struct [[nodiscard]] Report {
  // The outcome

  Verdict verdict = Verdict::Inconclusive;
  /// Why there is no verdict; for a law, how it was broken.
  std::string reason = {};
  std::optional<Counterexample> counterexample = {};
  /// With `keepGoing`: each distinct fault, of which `counterexample` is the first.
  std::vector<Counterexample> counterexamples = {};

  // What else it met

  /// Each case of `CheckOptions::known`.
  std::vector<KnownFault> known = {};
  std::vector<MachineLimit> limits = {};
  /// Every instance up to the verdict, with those that probing for limits brought on.
  std::vector<Trouble> trouble = {};
  /// Mishaps that leave the verdict as it is, such as a regression file that could not be written.
  std::vector<std::string> warnings = {};

  // What it ran

  std::uint64_t seed = 0;
  /// Conclusive cases, up to and with the first failure.
  std::uint64_t tests = 0;
  /// Cases that the oracle could not finish or the machine declined.
  std::uint64_t inconclusive = 0;
  std::uint64_t declined = 0;
  /// Inconclusive cases whose answer had no normal form within reach, though the oracle's had.
  std::uint64_t uncomparable = 0;
  Coverage coverage = {};
  /// How long the check took.
  double seconds = 0;

  explicit operator bool() const { return verdict == Verdict::Passed; }

  template <class Result>
  requires requires(const Report& report) { detail::AssertionFor<Result>::from(report); }
  operator Result() const {  // NOLINT(google-explicit-constructor)
    return detail::AssertionFor<Result>::from(*this);
  }

  /// The report for people.
  std::string message() const;
  /// The part of it that is about one of `counterexamples`.
  static std::string messageOn(const Counterexample& found);
  /// A few lines on a counterexample that is yet to be shrunk.
  std::string announcement() const;
};

/// Writes `message()`.
std::ostream& operator<<(std::ostream& out, const Report& report);

}  // namespace closurecheck
