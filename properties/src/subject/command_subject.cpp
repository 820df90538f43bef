#include "command_subject.h"

#include "codec/protocol.h"
#include "evaluator.h"
#include "process_subject.h"

namespace closurecheck::detail {
namespace {

class CommandSubject final : public ProcessSubject {
 public:
  CommandSubject(const Launcher& launcher, const Plan& plan, const std::shared_ptr<Pace>& pace)
      : ProcessSubject(launcher, plan, pace) {}
  ~CommandSubject() override { endGently(); }

  void restart() override { endGently(); }

 private:
  static constexpr Seconds timeToFinish{0.5};

  Said read(const std::string& line, const Case& asked) override {
    return readAnswer(line, asked, plan_.wire);
  }

  bool endsAfterAnswer(Patience patience) override {
    if (patience != Patience::Lingering) return false;
    cost_ += waitCost;
    return talk_->listen(timeForSecondLine, true) == Heard::End;
  }

  /// How long a fresh process takes to answer, if it does so within `patience`.
  std::optional<Seconds> timeToAnswer(const std::string& sent, bool closesInput, Seconds patience) {
    const Seconds start = Host::current().now();
    Conversation trial(launcher_, plan_.hooks);
    trial.say(sent);
    if (closesInput) trial.finishSaying();
    trial.listen(patience);
    if (trial.takeLine().empty()) return std::nullopt;
    return Host::current().now() - start;
  }

  /// A machine does not flush if it answers soon with its input closed, and not with it open.
  void explainSilence(const std::string& sent, Failed& silence) override {
    if (plan_.pacing.oneShot || pace_->hasAnswered()) return;
    constexpr Seconds longestTrial(3);
    constexpr double margin = 3;
    const std::optional<Seconds> closed =
        timeToAnswer(sent, true, std::min(waited_ / 2, longestTrial));
    if (!closed || timeToAnswer(sent, false, margin * *closed + timeToFinish)) return;
    silence.sign = Failed::Sign::Certain;
    silence.problem +=
        "; it answers once its input is closed, so it does not flush: flush standard output after "
        "each answer, or use " +
        plan_.spell({"--one-shot"});
  }

  /// Lets a healthy machine see the end of its input and finish its own files.
  void endGently() noexcept {
    try {
      if (talk_) talk_->finishSaying();
      if (talk_ && !pace_->outstaysInput && talk_->listen(timeToFinish, true) != Heard::End)
        pace_->outstaysInput = true;
    } catch (const std::exception&) {
      // Cancelled, so it is ended at once.
    }
    talk_.reset();
  }
};

}  // namespace

Subjects commandSubjects(const Plan& plan) {
  if (plan.wire.dialect) {
    return [evaluator =
                std::make_shared<Evaluator>(plan.command, plan.wire.dialect)](const Plan& own) {
      const DialectDefinition& dialect = *own.wire.dialect;
      const bool staysUp =
          dialect.delivery == Delivery::Line && dialect.batch == 1 && !own.pacing.oneShot;
      return staysUp ? sessionSubject(evaluator, own) : batchSubject(evaluator, own);
    };
  }
  return [launcher = commandLauncher(plan.command), pace = std::make_shared<Pace>()](
             const Plan& own) { return std::make_unique<CommandSubject>(launcher, own, pace); };
}

}  // namespace closurecheck::detail
