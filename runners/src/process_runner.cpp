// A process that is asked one case at a time: on the line protocol, as a REPL or a program's loop,
// or as a copy of this one.

#include "session.h"

namespace closurecheck::detail {
namespace {

class ProcessRunner final : public Runner {
 public:
  ProcessRunner(std::shared_ptr<Evaluator> evaluator, RunnerOptions options)
      : evaluator_(std::move(evaluator)),
        options_(std::move(options)),
        number_(evaluator_->enrol()) {}
  ~ProcessRunner() override { restart(); }

  Reply ask(const std::string& text, const Wait& wait) override {
    Conduct conduct = put(text, wait);
    if (session_->casesSent() == 2 && hasRetired(conduct)) {
      session_.reset();
      conduct = put(text, wait);
    }
    const Seconds taken = session_->timeTaken();
    if (conduct.heard == Heard::Nothing && isCommand()) lookIntoSilence(text, conduct);
    const bool wasHeardOut = conduct.heard == Heard::Line && !conduct.leftInputUnread;
    Reply reply = replyOf(std::move(conduct), options_);
    reply.seconds = taken.count();
    if (!wasHeardOut || !leavesInStep(reply.response)) distrust();
    return reply;
  }
  void distrust() override { session_.reset(); }

  std::optional<Reply> finish() override {
    if (!session_ || session_->casesSent() == 0) return std::nullopt;
    session_->dismiss();
    Heard heard = session_->awaitEnd(timeToFinish);
    // Only a machine that never exits is not waited for, so that a busy computer hides no crash.
    if (heard == Heard::Nothing) {
      const bool exits = session_->idleEnding().heard == Heard::End;
      heard = session_->awaitEnd(Seconds(exits ? options_.timeout : 0));
    }
    cost_ += heard == Heard::End ? startCost : waitCost;
    const Conduct ending = session_->takeEnding(heard);
    const bool hasTrouble = troubleIn(ending, options_) && !session_->isHabit(ending);
    hidesEnding_ = hidesEnding_ || (!hasTrouble && heard == Heard::Nothing);
    session_.reset();
    if (!hasTrouble) return std::nullopt;
    Reply reply = replyOf(ending, options_);
    std::get<Failed>(reply.response).moment = Moment::EndOfInput;
    reply.line.clear();
    return reply;
  }

  /// Lets a healthy command see the end of its input and finish its own files.
  void restart() noexcept override {
    Pace& pace = evaluator_->pace;
    try {
      if (session_ && isCommand() && evaluator_->connection() == nullptr && !pace.outstaysInput) {
        session_->closeInput();
        pace.outstaysInput = session_->awaitEnd(timeToFinish) != Heard::End;
      }
    } catch (...) {
      // Cancelled, so it is ended at once.
    }
    session_.reset();
  }

  /// A fork made while another thread holds a lock, as ASan's allocator does, would hang on it.
  void prepare() override {
    if (!isCommand()) startIfEnded();
  }
  bool hidesEnding() const override { return hidesEnding_; }
  std::uint64_t cost() const override { return cost_; }

 private:
  using Heard = Conversation::Heard;

  static constexpr Seconds timeToFinish{0.5};
  static constexpr Seconds timeForSecondLine{0.15};

  bool isCommand() const { return !evaluator_->isCopy(); }

  void startIfEnded() {
    if (session_) return;
    session_.emplace(*evaluator_, number_, options_);
    cost_ += startCost;
  }

  Conduct put(const std::string& text, const Wait& wait) {
    startIfEnded();
    const bool isFirst = session_->casesSent() == 0;
    session_->send({&text, 1});
    if (options_.oneShot) session_->closeInput();
    waited_ = evaluator_->pace.allowance(options_, wait, isFirst);
    Heard heard = options_.oneShot ? session_->awaitEnd(waited_) : session_->awaitAnswer(waited_);
    if (heard != Heard::Nothing) evaluator_->pace.note(session_->timeTaken(), isFirst);
    cost_ += 1 + text.size() / bytesForUnitCost + (heard == Heard::Nothing ? waitCost : 0);
    const bool watchesOn = heard == Heard::Line && wait.until == Moment::AfterAnswer && isCommand();
    const bool wasQuiet = watchesOn && !session_->hasComplained();
    if (watchesOn) {
      cost_ += waitCost;
      if (session_->awaitEnd(timeForSecondLine) == Heard::End) heard = Heard::End;
    }
    Conduct conduct = session_->takeConduct(heard, 1);
    conduct.complainedLate = wasQuiet;
    const bool hasEndedWell = heard == Heard::End && conduct.status.isSuccess();
    if (hasEndedWell && isCommand() && session_->hasComplained() && session_->isHabit(conduct))
      session_->forgetHabit(conduct);
    return conduct;
  }

  /// After a REPL's error more lines may be on their way, and a sanitizer reports each place once.
  bool leavesInStep(const Response& response) const {
    const auto* failed = std::get_if<Failed>(&response);
    if (evaluator_->connection() != nullptr) return std::holds_alternative<Answered>(response);
    return failed == nullptr ||
           (failed->kind != FailureKind::Unreadable && failed->sign != Failed::Sign::Fatal);
  }

  /// A machine may end cleanly after its one answer.
  bool hasRetired(Conduct conduct) const {
    conduct.status.mayBeWrapper = false;
    return isCommand() && conduct.heard == Heard::End && conduct.answers.empty() &&
           conduct.status.isSuccess() && !isFatal(troubleIn(conduct, options_));
  }

  void lookIntoSilence(const std::string& sent, Conduct& silence) {
    if (options_.oneShot) return;
    // A shell tells of a dead machine only once the rest of its pipeline has ended too.
    constexpr double shareOfWait = 0.2;
    session_->closeInput();
    const Heard heard = session_->awaitEnd(std::min(shareOfWait * waited_, 2 * timeToFinish));
    Conduct ending = session_->takeConduct(heard, 1);
    if (silence.answers.empty() && ending.answers.empty() && isFatal(troubleIn(ending, options_))) {
      silence = std::move(ending);
    } else if (!silence.hasAnswered && silence.answers.empty() && !silence.leftInputUnread) {
      session_.reset();
      silence.doesNotFlush = answersOnlyWhenClosed(sent);
    }
  }

  /// How long a fresh process takes to answer, if it does so within `timeout`.
  std::optional<Seconds> timeToAnswer(const std::string& sent, bool closesInput, Seconds timeout) {
    Session trial(*evaluator_, number_, options_);
    trial.send({&sent, 1});
    if (closesInput) trial.closeInput();
    if (trial.takeConduct(trial.awaitAnswer(timeout), 1).answers.empty()) return std::nullopt;
    return trial.timeTaken();
  }

  bool answersOnlyWhenClosed(const std::string& sent) {
    constexpr Seconds longestTrial(3);
    constexpr double margin = 3;
    const std::optional<Seconds> closed =
        timeToAnswer(sent, true, std::min(waited_ / 2, longestTrial));
    return closed && !timeToAnswer(sent, false, margin * *closed + timeToFinish);
  }

  std::shared_ptr<Evaluator> evaluator_;
  RunnerOptions options_;
  std::size_t number_;
  std::optional<Session> session_;
  Seconds waited_{};
  bool hidesEnding_ = false;
  std::uint64_t cost_ = 0;
};

}  // namespace

std::unique_ptr<Runner> processRunner(std::shared_ptr<Evaluator> evaluator, RunnerOptions options) {
  return std::make_unique<ProcessRunner>(std::move(evaluator), std::move(options));
}

}  // namespace closurecheck::detail
