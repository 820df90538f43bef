#pragma once

#include "closurecheck/detail/runners/evaluator.h"

namespace closurecheck::detail {

/// One process of a machine. It watches what the process does, and does not judge it.
class Session {
 public:
  using WaitResult = Conversation::WaitResult;

  /// `cases` are for an evaluator that takes them in a file or as an argument. `rewritten` is what
  /// a tool made of their file.
  Session(Evaluator& evaluator, std::size_t runner, const RunnerOptions& options,
          const std::vector<std::string>& cases = {},
          const std::optional<std::string>& rewritten = {});

  /// Sends cases as lines, and starts the time for them.
  void send(std::span<const std::string> cases);
  void closeInput();
  /// Tells it that no case is left, and forgets what it said before.
  void dismiss();

  WaitResult awaitAnswer(Seconds timeout);
  WaitResult awaitEnd(Seconds timeout);
  /// What it did since the last call, while it owed `due` answers.
  Observation takeObservation(WaitResult waitResult, std::size_t due);
  /// The same after `dismiss`. A last line that is no answer, such as a count of cases, is left
  /// out.
  Observation takeEnding(WaitResult waitResult);

  /// How a process of this machine ends that is sent no case.
  Observation idleEnding() const;
  /// Whether the trouble of an ending is only the habit of the machine: no signal, and the same
  /// when it is sent no case.
  bool isHabit(const Observation& ending) const;
  /// Takes out of an ending the status and the words that it has by habit.
  void forgetHabit(Observation& ending) const;

  /// Whether it has told of a defect since it was last sent a case.
  bool hasComplained() const;
  std::uint64_t casesSent() const { return casesSent_; }
  /// Under a dialect, the answers that are yet to be taken.
  std::size_t answersPending() const { return picker_.value().answers.size(); }
  Seconds timeTaken() const { return Seconds(sent_.elapsed()); }

 private:
  WaitResult await(Seconds timeout, bool toTheEnd);
  void takeLastOutput(Observation& observed);
  void readMarks(Picked& picked) const;
  bool isReporting(WaitResult waitResult) const;
  Seconds timeForReport() const { return Seconds(options_.timeout + options_.startTimeout); }

  Evaluator& evaluator_;
  std::size_t runner_;
  const RunnerOptions& options_;
  Deadline sent_;
  Conversation talk_;
  /// Empty on the line protocol.
  std::optional<AnswerPicker> picker_;
  std::uint64_t casesSent_ = 0;
  bool isInputClosed_ = false;
};

}  // namespace closurecheck::detail
