#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "cases/case.h"
#include "oracle/outcome.h"

namespace closurecheck::detail {

struct Reply {
  Said said = {};
  std::string standardError = {};
  /// The line of a command, as it was written.
  std::string line = {};
  std::optional<std::uint64_t> betaSteps = {};
  /// How long a process took over the case; in a batch, a share by the length of its text.
  double seconds = 0;
  /// For trouble that a batch has and its parts have not: the cases before this one in it.
  std::vector<Case> earlier = {};
};

/// The most cases that one file may hold.
struct BatchLimit {
  std::uint64_t largest;
  /// What came of a longer one, and how often that happened.
  Reply beyond;
  std::uint64_t instances = 1;
};

/// How long to wait on a machine.
enum class Patience {
  /// Long enough for a usual answer. A case that needs more is slow, though it may not time out.
  Brief,
  /// A time-out that fits the answers seen so far. What it finds needs confirming.
  Short,
  Normal,
  /// Also waits a moment after the answer, for a second line or a crash.
  Lingering,
  /// Also ends the machine's input after the answer, and sees how it ends.
  ToTheEnd,
};

/// A machine under test, in this process or in another.
class Subject {
 public:
  Subject() = default;
  Subject(const Subject&) = delete;
  Subject& operator=(const Subject&) = delete;
  virtual ~Subject() = default;

  virtual Reply ask(const Case& asked, Patience patience) = 0;
  /// The same in a fresh machine, which is first given `earlier`.
  virtual Reply askAfter(std::span<const Case> earlier, const Case& asked) {
    restart();
    for (const Case& before : earlier) ask(before, Patience::Normal);
    return ask(asked, Patience::Normal);
  }
  /// Ends the machine's input, and gives the failure that then shows, if any. It is then fresh.
  virtual std::optional<Reply> finish() {
    restart();
    return std::nullopt;
  }
  /// How many cases it would like to be told of before it is asked the first.
  virtual std::size_t foresight() const { return 1; }
  /// Tells it the next cases in order. Some may never be asked.
  virtual void foresee(std::span<const Case> /*coming*/) {}
  /// Makes the machine forget earlier cases, as far as that is possible.
  virtual void restart() = 0;
  /// Called while no other thread of the check runs, before they all ask.
  virtual void prepare() {}
  /// Whether `finish` has had to kill it, and so could not see how it ends.
  virtual bool hidesEnding() const { return false; }
  /// What all subjects of this machine have learned.
  virtual std::optional<BatchLimit> batchLimit() const { return std::nullopt; }
  /// A rough, repeatable measure of the time spent so far, in which a plain answer counts 1.
  virtual std::uint64_t cost() const = 0;
};

/// Makes a subject, which keeps a reference to the plan.
using Subjects = std::function<std::unique_ptr<Subject>(const Plan&)>;

struct Machine {
  Subjects subjects;
  /// For cases on which a right machine may loop or crash, as under a strategy that is not its own.
  Subjects guarded = subjects;
};

}  // namespace closurecheck::detail
