#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "closurecheck/beta.h"
#include "closurecheck/case_format.h"
#include "closurecheck/defaulted.h"
#include "closurecheck/dialect.h"
#include "closurecheck/family.h"
#include "closurecheck/parse.h"
#include "closurecheck/program_sampling.h"
#include "closurecheck/report.h"
#include "closurecheck/stepper.h"
#include "closurecheck/syntax.h"

namespace closurecheck {

/// When an answer counts as the oracle's. The looser two also need it to be final for the strategy.
enum class Comparison {
  Exact,
  Beta,     ///< the same normal form; suits lazy machines
  BetaEta,  ///< the same normal form up to η
};

/// The kinds of case that a command is checked on. `All` is programs, and then closures.
enum class Cases { Closures, Programs, All };

/// Where cases come from. `All` interleaves the other three.
enum class Generator { All, Exhaustive, Uniform, Live };

/// What becomes of a bound that the machine claims to have.
enum class OnLimit {
  Learn,  ///< the bound is found and named, and the check goes on within it
  Fail,   ///< it is a counterexample
};

inline constexpr std::array allCases{Cases::Closures, Cases::Programs, Cases::All};
inline constexpr std::array allOnLimit{OnLimit::Learn, OnLimit::Fail};
inline constexpr std::array allComparisons{Comparison::Exact, Comparison::Beta,
                                           Comparison::BetaEta};

inline constexpr std::array allGenerators{Generator::All, Generator::Exhaustive, Generator::Uniform,
                                          Generator::Live};

/// The names that the command line uses.
std::string_view name(Cases cases);
std::string_view name(Comparison comparison);
std::string_view name(Generator generator);
std::string_view name(OnLimit policy);

/// How advice names an option: as `.maxDepth = 64`, or as `--max-depth 64`.
enum class OptionStyle { Code, CommandLine };

/// One of `count` parts of a run. Parts count from 1.
struct Shard {
  std::uint64_t index = 1;
  std::uint64_t count = 1;
};

/// The options of a check. Each matches the option of `closurecheck check` with the same name, and
/// docs/checking.md explains them.
struct CheckOptions {
  Defaulted<Strategy> strategy = byDefault(Strategy::Normal);
  /// By default `Exact`; but `Beta` for a lazy machine's `whnf`, which is right only up to β.
  std::optional<Comparison> compare = {};
  /// Call by value reads plain as closed.
  Defaulted<Scope> scope = byDefault(Scope::plain());
  Defaulted<Input> input = byDefault(Input::Closure);
  /// For a command that cannot print a function. Each case then has literals, and a number for its
  /// value under every strategy. A function says so by returning an integer.
  Defaulted<bool> numbers = {};
  Defaulted<Arithmetic> arithmetic = byDefault(Arithmetic::None);
  /// For commands. Answers are by default in the syntax of the cases.
  Syntax syntax = {};
  std::optional<Syntax> answerSyntax = {};

  /// Conclusive cases. By default `max_success` of RC_PARAMS, or 1,000; or no bound, given `time`.
  std::optional<std::uint64_t> tests = {};
  /// Seconds after which no new case is started.
  std::optional<double> time = {};
  /// Seconds after which the check ends, whatever it is doing. By default a tenth more than `time`
  /// but at least 3 more, and any `shrinkTime` on top; without `time`, never.
  std::optional<double> stopAfter = {};
  /// By default `seed` of RC_PARAMS, or a new one.
  std::optional<std::uint64_t> seed = {};
  Defaulted<Generator> generator = byDefault(Generator::All);
  /// How many smaller closures to try, to prove a counterexample minimal.
  Defaulted<std::uint64_t> certify = byDefault<std::uint64_t>(25'000);
  /// Seconds for one answer of a child process, and the extra seconds for its first.
  Defaulted<double> timeout = byDefault(5.0);
  Defaulted<double> startTimeout = byDefault(10.0);
  /// The text of one case to run in place of all others.
  std::optional<std::string> replay = {};
  /// A file whose cases run first, and to which a new counterexample is added.
  std::optional<std::string> regressions = {};
  /// Above 1, a function that is not isolated is called from several threads at once.
  Defaulted<unsigned> jobs = byDefault(1U);
  Shard shard = {};
  /// Runs a C++ function in a child process, so that crashes and endless loops are shrunk too.
  /// Unless it is set, `replay` stays in this process, and so does a function that needs its
  /// threads.
  Defaulted<bool> isolate = byDefault(true);
  /// Starts a child process for each case.
  Defaulted<bool> oneShot = {};

  /// The oracle's β-steps for one case: by default 1,000, and that of `Limits` for a stored case.
  std::optional<std::uint64_t> fuel = {};
  /// How much a generated case may grow while the oracle reduces it.
  Defaulted<Size> maxSize = byDefault<Size>(5'000);
  /// A bound that the machine is held to, from 8 up. Raising it adds deeper cases. Without it,
  /// cases reach a depth of about 300, and a few go far deeper.
  std::optional<std::size_t> maxDepth = {};
  /// Such a bound too. Free indices reach a little past the greatest power of two within it, or
  /// without it past 65,536.
  std::optional<Index> maxIndex = {};

  /// The machine one step at a time, so that a report can name the first wrong step.
  Stepper step = {};

  /// Bounds that cases stay within, and that the machine is held to.
  std::optional<std::uint64_t> maxText = {};
  std::optional<std::uint64_t> maxBinders = {};
  std::optional<std::uint64_t> maxArguments = {};
  std::optional<std::uint64_t> maxEntries = {};
  std::optional<std::uint64_t> maxSteps = {};
  std::optional<std::uint64_t> maxNodes = {};
  /// By default `Learn`, except for a reference machine and for a case that is to be shrunk.
  std::optional<OnLimit> limits = {};
  /// Seconds for shrinking, proof and hints together; 0 for no bound. By default 20, or what is
  /// left of `time` if that is less, but at least 3.
  std::optional<double> shrinkTime = {};

  Defaulted<Names> names = byDefault(Names::Any);
  /// How to talk to a command. Its defaults hold for the options that are not set.
  std::optional<Dialect> dialect = {};

  /// Also demands no more work than call by need, under `nf` or `whnf`. A function that returns no
  /// count is timed on towers, in a child process.
  Defaulted<bool> sharing = {};

  /// For a command; by default all that its dialect writes, or else closures. A function is given
  /// the kind of case that it takes.
  Defaulted<Cases> cases = byDefault(Cases::Closures);
  ProgramOptions programs = {};
  /// Sends a command no program in which one name hides another.
  Defaulted<bool> uniqueNames = {};
  /// A bound like `maxNodes`, on programs.
  std::optional<std::uint64_t> maxConstants = {};

  /// A source-to-source tool to check, under the dialect of a language. The command is split at
  /// blanks, gets the path of a file appended, and prints the source that the runtime then runs.
  std::optional<std::string> through = {};
  /// Goes on after a fault, and reports each distinct one in `Report::counterexamples`.
  Defaulted<bool> keepGoing = {};
  /// A regression file of faults that are yet to be mended. The check steers round those that still
  /// fail, and passes if it finds nothing else.
  std::optional<std::string> known = {};

  /// The text of one term, closure or program, which is run in place of all other cases and shrunk
  /// while it fails. The result is `Counterexample::shrunk`.
  std::optional<std::string> shrink = {};
  /// How that text is read, and what messages call it.
  ParseOptions reading = {};

  // For a program that shows a check to its user

  /// Given a failure as soon as it is confirmed. By default its `announcement()` goes to standard
  /// error.
  std::function<void(const Report&)> onFailure = {};
  /// Told what the check is doing and how many cases that has taken.
  std::function<void(std::string_view activity, std::uint64_t cases)> progress = {};
  /// When this turns true, child processes are ended and the check throws `Cancelled`.
  const std::atomic<bool>* cancel = nullptr;
  /// How reports name these options.
  OptionStyle optionStyle = OptionStyle::Code;
};

/// Thrown by a check that was told to stop.
class Cancelled : public Error {
 public:
  Cancelled() : Error("interrupted") {}
  explicit Cancelled(Report soFar)
      : Error("interrupted"), report_(std::make_shared<Report>(std::move(soFar))) {}

  /// The counts so far, with the smallest counterexample if there was one.
  Report report() const { return report_ ? *report_ : Report(); }

 private:
  std::shared_ptr<const Report> report_;
};

}  // namespace closurecheck
