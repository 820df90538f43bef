#include "subject/process_subject.h"

#include <mutex>
#include <sstream>

#include "closurecheck/detail/text.h"
#include "closurecheck/parse.h"
#include "codec/protocol.h"
#include "os/conversation.h"

namespace closurecheck::detail {
namespace {

using Heard = Conversation::Heard;

/// How slow one machine has been, over all of its processes.
class Pace {
 public:
  void note(Seconds taken, bool wasFirst) {
    const std::lock_guard lock(mutex_);
    std::optional<Seconds>& slowest = wasFirst ? slowestStart_ : slowestAnswer_;
    slowest = std::max(slowest.value_or(taken), taken);
  }

  Seconds allowance(const Plan& plan, Patience patience, bool isFirst) const {
    const std::lock_guard lock(mutex_);
    if (!slowestStart_) return Seconds(plan.pacing.timeout + plan.pacing.startTimeout);
    Seconds answer(plan.pacing.timeout);
    if (patience == Patience::Short) {
      answer = std::min(answer, Seconds(0.2) + 10 * slowestAnswer_.value_or(*slowestStart_));
    }
    return isFirst ? answer + 3 * *slowestStart_ : answer;
  }

 private:
  mutable std::mutex mutex_;
  std::optional<Seconds> slowestStart_;
  std::optional<Seconds> slowestAnswer_;
};

/// Answers de Bruijn cases with `machine` until the input ends.
int serve(const MachineFunction& machine, int input, int output) {
  std::FILE* cases = fdopen(input, "r");
  char* line = nullptr;
  std::size_t capacity = 0;
  while (getline(&line, &capacity, cases) > 0) {
    const Said said = callMachine(machine, parseClosure(line));
    std::fflush(stdout);
    if (!writeAll(output, writeAnswer(said) + '\n')) break;
  }
  return 0;
}

class ProcessSubject : public Subject {
 public:
  ProcessSubject(Launcher launch, const Plan& plan, std::shared_ptr<Pace> pace)
      : launch_(std::move(launch)), plan_(plan), pace_(std::move(pace)) {}
  ~ProcessSubject() override { endGently(); }

  Reply ask(const Case& asked, Patience patience) override {
    const std::string text = textToSend(asked, plan_.wire);
    Heard heard = put(text, patience);
    std::string line = talk_->takeLine();
    // A machine may end cleanly after its one answer.
    if (heard == Heard::End && line.empty() && answers_ == 1 && talk_->status().isSuccess()) {
      talk_.reset();
      heard = put(text, patience);
      line = talk_->takeLine();
    }
    if (heard == Heard::Line && patience == Patience::Lingering) {
      cost_ += timeoutCost;
      if (talk_->listen(Seconds(0.15), true) == Heard::End) heard = Heard::End;
    }
    Reply reply{interpret(heard, line, asked, patience), talk_->errorTail()};
    ++answers_;
    const auto* failed = std::get_if<Failed>(&reply.said);
    const bool isInStep =
        (failed == nullptr || failed->kind != FailureKind::Unreadable) && !talk_->hasUnsaid();
    if (heard != Heard::Line || !isInStep) talk_.reset();
    return reply;
  }

  void restart() override { endGently(); }
  std::uint64_t cost() const override { return cost_; }

 private:
  static constexpr std::uint64_t startCost = 20;
  static constexpr std::uint64_t timeoutCost = 200;

  /// Lets a healthy machine see the end of its input and finish its own files.
  void endGently() noexcept {
    try {
      if (talk_) talk_->finishSaying();
      if (talk_) talk_->listen(Seconds(0.5), true);
    } catch (const std::exception&) {
      // Cancelled, so it is ended at once.
    }
    talk_.reset();
  }

  Heard put(const std::string& text, Patience patience) {
    const auto start = std::chrono::steady_clock::now();
    const bool isFirst = !talk_;
    if (isFirst) {
      talk_.emplace(launch_, plan_.hooks);
      answers_ = 0;
    }
    talk_->say(text);
    if (plan_.pacing.oneShot) talk_->finishSaying();
    waited_ = pace_->allowance(plan_, patience, isFirst);
    const Heard heard = talk_->listen(waited_, plan_.pacing.oneShot);
    if (heard != Heard::Nothing) pace_->note(std::chrono::steady_clock::now() - start, isFirst);
    cost_ += 1 + text.size() / 500 + (isFirst ? startCost : 0) +
             (heard == Heard::Nothing ? timeoutCost : 0);
    return heard;
  }

  Said interpret(Heard heard, const std::string& line, const Case& asked, Patience patience) {
    if (heard == Heard::TooMuch) {
      return Failed{FailureKind::Unreadable, "wrote more than " +
                                                 std::to_string(Conversation::mostOutput) +
                                                 " bytes for one case: " + cut(line, 100)};
    }
    if (heard == Heard::Nothing) return silence(line, patience);
    const bool isOwnWord = line.starts_with('!') || line.starts_with('?');
    if (heard == Heard::End && !isOwnWord &&
        (!talk_->status().isSuccess() || (line.empty() && !talk_->sawBlankLine()))) {
      return Failed{FailureKind::Crash,
                    talk_->status().text() +
                        (line.empty() ? " without an answer" : " after writing " + cut(line, 100)),
                    !line.empty()};
    }
    if (line.empty()) return Failed{FailureKind::Unreadable, "answered with a blank line"};
    const std::string extra = talk_->takeLine();
    if (extra.empty()) return readAnswer(line, asked, plan_.wire);
    return Failed{FailureKind::Unreadable,
                  "answered with more than one line: " + cut(line, 100) +
                      "\nand then the extra line " + cut(extra, 100),
                  true};
  }

  Said silence(const std::string& partial, Patience patience) {
    if (partial.empty() && talk_->sawBlankLine())
      return Failed{FailureKind::Unreadable, "answered with a blank line"};
    std::ostringstream problem;
    problem << "no answer within " << plan_.pacing.timeout << " s";
    if (waited_.count() >= plan_.pacing.timeout + plan_.pacing.startTimeout) {
      problem << ", and " << plan_.pacing.startTimeout << " s more to start (--start-timeout)";
    }
    if (!partial.empty()) {
      problem << "; it wrote " << cut(partial, 100)
              << (plan_.pacing.oneShot ? " but did not exit" : " but no newline");
    } else if (talk_->hasUnsaid()) {
      problem << "; it did not read the whole case";
    } else if (!plan_.pacing.oneShot && patience != Patience::Short) {
      talk_->finishSaying();
      talk_->listen(Seconds(0.5));
      problem
          << (talk_->takeLine().empty()
                  ? "; it may loop, or may not flush its output"
                  : "; it answered once its input was closed, so it does not flush: flush standard "
                    "output after each answer, or use --one-shot");
    }
    return Failed{FailureKind::Timeout, problem.str()};
  }

  Launcher launch_;
  const Plan& plan_;
  std::shared_ptr<Pace> pace_;
  std::optional<Conversation> talk_;
  Seconds waited_{};
  std::uint64_t answers_ = 0;
  std::uint64_t cost_ = 0;
};

Subjects subjectsOf(const Launcher& launch) {
  return [launch, pace = std::make_shared<Pace>()](const Plan& plan) {
    return std::make_unique<ProcessSubject>(launch, plan, pace);
  };
}

}  // namespace

Subjects commandSubjects(const std::vector<std::string>& command) {
  return subjectsOf(commandLauncher(command));
}

Subjects forkedSubjects(const MachineFunction& machine) {
  return subjectsOf(
      forkLauncher([machine](int input, int output) { return serve(machine, input, output); }));
}

}  // namespace closurecheck::detail
