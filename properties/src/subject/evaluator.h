#pragma once

#include "codec/answer_picker.h"
#include "os/temporary_folder.h"
#include "pace.h"

namespace closurecheck::detail {

/// What all processes of one dialect's evaluator have in common. Safe to share between threads.
class Evaluator {
 public:
  Evaluator(std::vector<std::string> command, std::shared_ptr<const DialectDefinition> dialect);

  /// Each subject has a number, which keeps its files apart.
  std::size_t enrol() { return ++subjects_; }
  /// Writes the file that these cases need, if any, and says how to run them.
  Launcher launcherFor(const std::vector<std::string>& cases, std::size_t subject) const;

  /// What a picked answer says, with its count.
  static Reply replyOf(const Picked& picked, const Case& asked, const Plan& plan);

  /// The first lines for a process that reads its cases.
  std::string afterSetup(const std::string& cases) const {
    return dialect_->setup.empty() ? cases : dialect_->setup + "\n" + cases;
  }

  /// What a process made of the one case that it was waited on for.
  Reply replyOf(Conversation& talk, Conversation::Heard heard, AnswerPicker& picker,
                const Case& asked, const Plan& plan) const;

  Pace pace;
  /// The longest case that has been answered.
  std::atomic<std::size_t> longestAnswered = 0;

 private:
  std::string withoutFolder(std::string text) const;

  std::vector<std::string> command_;
  std::shared_ptr<const DialectDefinition> dialect_;
  std::optional<TemporaryFolder> folder_;
  std::atomic<std::size_t> subjects_ = 0;
};

/// A subject with one process for many cases, and one that runs each process to its end.
std::unique_ptr<Subject> sessionSubject(std::shared_ptr<Evaluator> evaluator, const Plan& plan);
std::unique_ptr<Subject> batchSubject(std::shared_ptr<Evaluator> evaluator, const Plan& plan);

}  // namespace closurecheck::detail
