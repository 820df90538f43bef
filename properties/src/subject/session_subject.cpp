// A REPL, or a program's loop: a case is a line, and its answer is somewhere in what follows.

#include "evaluator.h"

namespace closurecheck::detail {
namespace {

class SessionSubject final : public Subject {
 public:
  SessionSubject(std::shared_ptr<Evaluator> evaluator, const Plan& plan)
      : evaluator_(std::move(evaluator)), plan_(plan), number_(evaluator_->enrol()) {}

  Reply ask(const Case& asked, Patience patience) override {
    const std::string text = textToSend(asked, plan_.wire);
    const bool isFirst = !talk_;
    Heard heard = put(text, patience);
    // An evaluator may end cleanly after its one answer.
    if (heard == Heard::End && picker_->answers.empty() && !isFirst && answers_ == 1 &&
        talk_->status().isSuccess()) {
      restart();
      heard = put(text, patience);
    }
    if (heard == Heard::Line && patience == Patience::Lingering) heard = linger();
    Reply reply = evaluator_->replyOf(*talk_, heard, *picker_, asked, plan_);
    ++answers_;
    // After anything but an answer, more lines about this case may be on their way.
    if (heard != Heard::Line || !std::holds_alternative<Term>(reply.said) || talk_->hasUnsaid())
      restart();
    return reply;
  }

  void restart() override { talk_.reset(); }
  std::uint64_t cost() const override { return cost_; }

 private:
  using Heard = Conversation::Heard;

  Heard put(const std::string& text, Patience patience) {
    const Seconds start = Host::current().now();
    const AnswerPlace& place = plan_.wire.dialect->place;
    if (!talk_) {
      talk_.emplace(evaluator_->launcherFor({}, number_), plan_.hooks);
      picker_.emplace(place);
      answers_ = 0;
      cost_ += startCost;
    }
    picker_->expect(text);
    talk_->say(answers_ == 0 ? evaluator_->afterSetup(text) : text);
    Pace& pace = evaluator_->pace;
    const Heard heard =
        talk_->listenUntil(pace.allowance(plan_.pacing, patience, answers_ == 0), [&] {
          picker_->consume(talk_->output(), false);
          return !picker_->answers.empty() || lineWithAny(place.errors, talk_->standardError()) ||
                 lineWithAny(place.declines, talk_->standardError());
        });
    picker_->consume(talk_->output(), heard == Heard::End);
    if (heard != Heard::Nothing) pace.note(Host::current().now() - start, answers_ == 0);
    cost_ += costOfAsking(text, heard == Heard::Nothing);
    return heard;
  }

  Heard linger() {
    cost_ += waitCost;
    const bool hasEnded = talk_->listen(timeForSecondLine, true) == Heard::End;
    picker_->consume(talk_->output(), hasEnded);
    return hasEnded ? Heard::End : Heard::Line;
  }

  std::shared_ptr<Evaluator> evaluator_;
  const Plan& plan_;
  std::size_t number_;
  std::optional<Conversation> talk_;
  std::optional<AnswerPicker> picker_;
  std::uint64_t answers_ = 0;
  std::uint64_t cost_ = 0;
};

}  // namespace

std::unique_ptr<Subject> sessionSubject(std::shared_ptr<Evaluator> evaluator, const Plan& plan) {
  return std::make_unique<SessionSubject>(std::move(evaluator), plan);
}

}  // namespace closurecheck::detail
