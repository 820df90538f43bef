#pragma once

#include <atomic>
#include <mutex>

#include "closurecheck/detail/runners/files.h"
#include "closurecheck/detail/runners/trouble.h"

namespace closurecheck::detail {

// What a child process costs, in the units of `Instance::cost`.
inline constexpr std::uint64_t startCost = 20;
inline constexpr std::uint64_t waitCost = 200;
inline constexpr std::size_t bytesForUnitCost = 500;

/// How one machine has kept time, over all of its processes. Safe to share between threads.
class Pace {
 public:
  void note(Seconds taken, bool wasFirst);
  bool hasAnswered() const;
  Seconds fastestStart() const;
  /// How long to wait for an answer.
  Seconds allowance(const RunnerOptions& options, const Wait& wait, bool isFirst) const;

  /// Set once the machine has been slow to end with its input, so that no restart waits for that.
  std::atomic<bool> outstaysInput = false;

 private:
  mutable std::mutex mutex_;
  std::optional<Seconds> slowestStart_;
  std::optional<Seconds> slowestAnswer_;
  Seconds fastestStart_ = Seconds::max();
  Seconds fastestAnswer_ = Seconds::max();
};

/// What all processes of one machine have in common. Safe to share between threads.
class Evaluator {
 public:
  /// Without a connection, the command speaks the line protocol.
  Evaluator(std::vector<std::string> command, std::shared_ptr<const Connection> connection);
  /// A copy of this process, which is sent `lastLine` where a command's input is closed.
  Evaluator(Launcher copy, std::string lastLine)
      : launcher_(std::move(copy)), lastLine_(std::move(lastLine)) {}

  /// Each runner has a number, which keeps its files apart.
  std::size_t enrol() { return ++runners_; }
  /// Writes the file that these cases need, if any, and says how to run them. `rewritten` stands in
  /// for that file.
  Launcher launcherFor(const std::vector<std::string>& cases, std::size_t runner,
                       const std::optional<std::string>& rewritten = {}) const;
  /// The same for the tool that a file goes through.
  Launcher toolFor(const std::string& file, std::size_t runner) const;
  const Connection* connection() const { return connection_.get(); }
  bool isCopy() const { return launcher_ && launcher_->isCopy; }
  const std::string& lastLine() const { return lastLine_; }
  /// The path of the files differs from run to run, and would hide the words of an error.
  std::string withoutFolder(std::string text) const;

  /// How a process ends that is sent no case. The first caller finds out with `watch`.
  Observation idleEnding(const std::function<Observation()>& watch);

  /// For a case that was answered in a run that went well.
  void noteAnswered(const std::string& text);
  /// Only after one was.
  std::string shortestAnswered() const;

  void noteBatchLimit(BatchLimit found);
  std::optional<BatchLimit> batchLimit() const;

  Pace pace;
  /// That of `batchLimit`; 0 without one.
  std::atomic<std::size_t> largestBatch = 0;
  /// The longest case that has been answered.
  std::atomic<std::size_t> longestAnswered = 0;
  /// The time for one case of a batch, which is at first a guess.
  std::atomic<double> secondsInBatch = 0.005;
  /// The part of that which is not a tool's.
  std::atomic<double> shareOfRuntime = 1;
  std::atomic<bool> hasTimedBatch = false;

 private:
  std::vector<std::string> command_;
  std::shared_ptr<const Connection> connection_;
  /// Set where every process starts alike.
  std::optional<Launcher> launcher_;
  std::string lastLine_;
  std::optional<TemporaryFolder> folder_;
  std::atomic<std::size_t> runners_ = 0;
  mutable std::mutex mutex_;
  std::optional<Observation> idleEnding_;
  std::string shortestAnswered_;
  std::optional<BatchLimit> batchLimit_;
};

/// A runner that asks a process one case at a time, and one that gives it all its cases at once.
std::unique_ptr<Runner> processRunner(std::shared_ptr<Evaluator> evaluator, RunnerOptions options);
std::unique_ptr<Runner> batchRunner(std::shared_ptr<Evaluator> evaluator, RunnerOptions options);

/// Makes one line of a text for a copy of this process.
std::string withBreaksHidden(std::string text);
/// Reads the line in which a copy of this process responds.
Response decodeResponse(const std::string& line);

}  // namespace closurecheck::detail
