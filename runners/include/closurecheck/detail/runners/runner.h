#pragma once

// A runner takes the text of a case, and gives the text of an answer or the trouble that came in
// its place. It knows nothing of what the texts mean.

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "closurecheck/failure_kind.h"

namespace closurecheck::detail {

/// The points in an exchange at which a machine can fail, and up to which it can be watched.
enum class Moment {
  Answer,
  /// Just after it, when a second line or a crash may come.
  AfterAnswer,
  /// Once its input has ended, when any earlier case may be the cause.
  EndOfInput,
};

/// What a user can do about some trouble. Only the report knows which option that takes.
enum class Remedy {
  None,
  RaiseTimeout,
  RaiseStartTimeout,
  FlushOrStartForEachCase,
  AllowForBusyComputer,
  AllowForSlowExit,
  RaiseTime,
  LeaveOutFeatures,
  NarrowDemandedCases,
  LowerBound,
  StateBound,
};

struct Answered {
  std::string text;
};

struct Declined {
  /// Why, if the machine said.
  std::string words = {};
  /// Whether the check sets the case aside, since it cannot judge it. The machine has refused
  /// nothing.
  bool isSetAside = false;
};

struct Failed {
  /// What more the way of failing tells. Only a failure without a sign can be a limit at any size.
  enum class Sign {
    None,
    /// A signal, even one that a wrapper may hide, or a sanitizer's report.
    Fatal,
    /// The machine's own assertion, or a plain breach of the protocol.
    Certain,
    /// Its cause was shown by an experiment of its own, which is too slow to repeat.
    Proved,
  };

  FailureKind kind;
  std::string problem = {};
  Sign sign = Sign::None;
  Moment moment = Moment::Answer;
  std::vector<Remedy> remedies = {};
};

using Response = std::variant<Declined, Answered, Failed>;

struct Reply {
  Response response = {};
  /// The line of the response, as it was written.
  std::string line = {};
  std::string standardError = {};
  /// What it wrote on standard output that was no answer.
  std::string passedOver = {};
  /// How long a process took over the case; in a batch, a share by the length of its text.
  double seconds = 0;
  /// For trouble that a batch has and its parts have not: the cases before this one in it, by their
  /// places among those that were prefetched.
  std::vector<std::size_t> earlierInBatch = {};
  /// What a tool made of the file, for a case that was run alone.
  std::optional<std::string> rewritten = {};
  /// Whether the trouble is that of the tool's own process.
  bool isOfTool = false;
  /// Whether the case was in a file with others when that first came of it.
  bool wasInBatch = false;
  /// Whether that file could have had guards, and had none.
  bool wasUnguarded = false;
  /// Whether that file was refused whole, in words that named a line of this case.
  bool wasNamed = false;
  /// Whether it took a file of its own to show whose the trouble was.
  bool wasSingledOut = false;
};

enum class TimeOutPolicy {
  /// Enough for a usual answer, where time-outs are expected. It may cut off a slow one.
  Brief,
  /// Well over the slowest answer so far. What it finds needs confirming.
  Adaptive,
  Full,
};

struct Wait {
  TimeOutPolicy policy = TimeOutPolicy::Full;
  /// A runner leaves the end of the input to `finish`.
  Moment until = Moment::Answer;
  /// Stands in for the time-out of the options.
  std::optional<double> timeout = {};
  /// Multiplies the time-out.
  double patience = 1;
  /// Whether a failure is confirmed on another occasion, so that it can be taken at its word.
  bool isTentative = false;
  /// The gist of a refusal that is known to name the right case. Where a file is refused so, that
  /// case has failed and the ones before it are passed over. Only a tentative wait has one.
  std::string_view soughtRefusal = {};
};

/// The most cases that one file may hold.
struct BatchLimit {
  std::uint64_t largest;
  /// What came of a longer one, and how often that happened.
  Reply beyond;
  std::uint64_t instances = 1;
};

/// When the cases of a file get the guard of their dialect, with which a crash does not end the
/// file. A guard can also keep a tool from optimising what is in it, and so hide its faults.
enum class Guarding { Always, Never, AfterCrash };

/// One instance of a machine, which is asked about inputs.
template <class Input>
class Instance {
 public:
  Instance() = default;
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;
  virtual ~Instance() = default;

  /// Makes the machine forget earlier cases, as far as that is possible.
  virtual void restart() = 0;
  /// Ends the machine's input, and gives the failure that then shows, if any. It is then fresh.
  virtual std::optional<Reply> finish() {
    restart();
    return std::nullopt;
  }
  /// How many cases it would like to be told of before it is asked the first.
  virtual std::size_t prefetchSize() const { return 1; }
  /// Tells it the next cases in order. Some may never be asked. Until a restart, one that was told
  /// before and not asked may keep the answer that it got then.
  virtual void prefetch(std::span<const Input> /*coming*/) {}
  /// Whether this case, of which it was told, has been answered already.
  virtual bool hasAnswerFor(const Input& /*told*/) const { return false; }
  /// Says whether it has guards at all. It starts with `Always`.
  virtual bool setGuarding(Guarding /*when*/) { return false; }
  /// Called while no other thread of the check runs, before they all ask.
  virtual void prepare() {}
  /// Whether `finish` has had to kill it, and so could not see how it ends.
  virtual bool hidesEnding() const { return false; }
  /// What all instances of this machine have learned.
  virtual std::optional<BatchLimit> batchLimit() const { return std::nullopt; }
  /// A rough, repeatable measure of the time spent so far, in which a plain answer counts 1.
  virtual std::uint64_t cost() const = 0;
};

class Runner : public Instance<std::string> {
 public:
  virtual Reply ask(const std::string& text, const Wait& wait) = 0;
  /// The same in a fresh machine, which is first given `earlier`.
  virtual Reply askAfter(std::span<const std::string> earlier, const std::string& text) {
    restart();
    for (const std::string& before : earlier) ask(before, {});
    return ask(text, {});
  }
  /// Tells it that the last answer could not be read, so that the process may be out of step.
  virtual void distrust() {}
};

struct RunnerOptions {
  /// Seconds for an answer, and the extra seconds for the first.
  double timeout;
  double startTimeout;
  bool oneShot = false;
  bool learnsBatchLimit = false;
  /// Whether an answer that starts with `?` is a refusal, and with `!` an error.
  bool readsMarks = true;
  /// Tells an answer too many from a last remark, such as a count of cases.
  std::function<bool(const std::string& text)> isAnswer = {};
  /// Called now and then during a long wait, which it may end by throwing.
  std::function<void()> heartbeat = {};
};

/// Makes runners of one machine, which share what they learn of its pace.
using Runners = std::function<std::unique_ptr<Runner>(RunnerOptions)>;

struct Connection;
/// Without a connection, the command speaks the line protocol.
Runners commandRunners(std::vector<std::string> command,
                       std::shared_ptr<const Connection> connection);

using TextFunction = std::function<Response(const std::string& text)>;
/// Runs a function in copies of this process, where a sanitizer's report or a leak fails the case.
Runners forkedRunners(TextFunction machine);

/// The same for a caller that has other threads, which a copy lacks. A function that turns out to
/// need them is called in this process. `simplest` is the text of a case that any machine answers.
Runners runnersOfThreadedCaller(TextFunction machine, std::string simplest);

}  // namespace closurecheck::detail
