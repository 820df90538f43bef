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
    Observation observed = put(text, wait);
    if (session_->casesSent() == 2 && hasRetired(observed)) {
      session_.reset();
      observed = put(text, wait);
    }
    const Seconds taken = session_->timeTaken();
    if (observed.waitResult == WaitResult::Nothing && isCommand()) lookIntoSilence(text, observed);
    const bool wasHeardOut = observed.waitResult == WaitResult::Line && !observed.leftInputUnread;
    Reply reply = replyOf(std::move(observed), options_);
    reply.seconds = taken.count();
    if (!wasHeardOut || !leavesInStep(reply.response)) distrust();
    return reply;
  }
  void distrust() override { session_.reset(); }

  std::optional<Reply> finish() override {
    if (!session_ || session_->casesSent() == 0) return std::nullopt;
    session_->dismiss();
    WaitResult waitResult = session_->awaitEnd(timeToFinish);
    // Only a machine that never exits is not waited for, so that a busy computer hides no crash.
    if (waitResult == WaitResult::Nothing) {
      const bool exits = session_->idleEnding().waitResult == WaitResult::End;
      waitResult = session_->awaitEnd(Seconds(exits ? options_.timeout : 0));
    }
    cost_ += waitResult == WaitResult::End ? startCost : waitCost;
    const Observation ending = session_->takeEnding(waitResult);
    const bool hasTrouble = troubleIn(ending, options_) && !session_->isHabit(ending);
    hidesEnding_ = hidesEnding_ || (!hasTrouble && waitResult == WaitResult::Nothing);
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
        pace.outstaysInput = session_->awaitEnd(timeToFinish) != WaitResult::End;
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
  using WaitResult = Conversation::WaitResult;

  static constexpr Seconds timeToFinish{0.5};
  static constexpr Seconds timeForSecondLine{0.15};

  bool isCommand() const { return !evaluator_->isCopy(); }

  void startIfEnded() {
    if (session_) return;
    session_.emplace(*evaluator_, number_, options_);
    cost_ += startCost;
  }

  Observation put(const std::string& text, const Wait& wait) {
    startIfEnded();
    const bool isFirst = session_->casesSent() == 0;
    session_->send({&text, 1});
    if (options_.oneShot) session_->closeInput();
    waited_ = evaluator_->pace.allowance(options_, wait, isFirst);
    WaitResult waitResult =
        options_.oneShot ? session_->awaitEnd(waited_) : session_->awaitAnswer(waited_);
    if (waitResult != WaitResult::Nothing) evaluator_->pace.note(session_->timeTaken(), isFirst);
    cost_ +=
        1 + text.size() / bytesForUnitCost + (waitResult == WaitResult::Nothing ? waitCost : 0);
    const bool watchesOn =
        waitResult == WaitResult::Line && wait.until == Moment::AfterAnswer && isCommand();
    const bool wasQuiet = watchesOn && !session_->hasComplained();
    if (watchesOn) {
      cost_ += waitCost;
      if (session_->awaitEnd(timeForSecondLine) == WaitResult::End) waitResult = WaitResult::End;
    }
    Observation observed = session_->takeObservation(waitResult, 1);
    observed.complainedLate = wasQuiet;
    const bool hasEndedWell = waitResult == WaitResult::End && observed.status.isSuccess();
    if (hasEndedWell && isCommand() && session_->hasComplained() && session_->isHabit(observed))
      session_->forgetHabit(observed);
    return observed;
  }

  /// After a REPL's error more lines may be on their way, and a sanitizer reports each place once.
  bool leavesInStep(const Response& response) const {
    const auto* failed = std::get_if<Failed>(&response);
    if (evaluator_->connection() != nullptr) return std::holds_alternative<Answered>(response);
    return failed == nullptr ||
           (failed->kind != FailureKind::Unreadable && failed->sign != Failed::Sign::Fatal);
  }

  /// A machine may end cleanly after its one answer.
  bool hasRetired(Observation observed) const {
    observed.status.mayBeWrapper = false;
    return isCommand() && observed.waitResult == WaitResult::End && observed.answers.empty() &&
           observed.status.isSuccess() && !isFatal(troubleIn(observed, options_));
  }

  void lookIntoSilence(const std::string& sent, Observation& silence) {
    if (options_.oneShot) return;
    // A shell tells of a dead machine only once the rest of its pipeline has ended too.
    constexpr double shareOfWait = 0.2;
    session_->closeInput();
    const WaitResult waitResult =
        session_->awaitEnd(std::min(shareOfWait * waited_, 2 * timeToFinish));
    Observation ending = session_->takeObservation(waitResult, 1);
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
    if (trial.takeObservation(trial.awaitAnswer(timeout), 1).answers.empty()) return std::nullopt;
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
