// An evaluator that is given all its cases at once, and runs to its end. Only a batch that goes
// well as a whole is believed. Any other is split, until one case fails alone.

#include <deque>

#include "closurecheck/detail/option_values.h"
#include "codec/dialect_text.h"
#include "evaluator.h"

namespace closurecheck::detail {
namespace {

class BatchSubject final : public Subject {
 public:
  BatchSubject(std::shared_ptr<Evaluator> evaluator, const Plan& plan)
      : evaluator_(std::move(evaluator)),
        plan_(plan),
        dialect_(*plan.wire.dialect),
        number_(evaluator_->enrol()),
        widest_(plan.pacing.oneShot ? 1 : dialect_.batch),
        usualWidth_(std::min(firstWidth, widest_)) {}

  std::size_t foresight() const override { return usualWidth_; }

  void foresee(const std::vector<const Case*>& coming) override {
    restart();
    for (const Case* next : coming) coming_.push_back({textToSend(*next, plan_.wire)});
  }

  Reply ask(const Case& asked, Patience patience) override {
    const std::string text = textToSend(asked, plan_.wire);
    while (!coming_.empty() && coming_.front().text != text) coming_.pop_front();
    while (!coming_.empty() && !coming_.front().answer && tryBatch(patience)) continue;
    std::optional<Picked> answer;
    if (!coming_.empty()) {
      answer = std::move(coming_.front().answer);
      coming_.pop_front();
    }
    if (answer) return Evaluator::replyOf(*answer, asked, plan_);
    suspects_ = saturatingSubtract(suspects_, 1);
    return askAlone(asked, text, patience);
  }

  void restart() override {
    coming_.clear();
    suspects_ = 0;
  }
  std::uint64_t cost() const override { return cost_; }

 private:
  using Heard = Conversation::Heard;

  static constexpr std::size_t firstWidth = 64;
  /// Parts of a failed batch that go well are cheap, and each that hangs is dear.
  static constexpr std::size_t partsOfFailedBatch = 8;
  /// A batch is long enough once it takes this many starts, or this long.
  static constexpr double startsInBatch = 20;
  static constexpr Seconds longEnough{1};

  struct Coming {
    std::string text;
    std::optional<Picked> answer = {};
  };

  struct Run {
    Run(const Launcher& launcher, const Plan& plan)
        : talk(launcher, plan.hooks), picker(plan.wire.dialect->place) {}

    Conversation talk;
    AnswerPicker picker;
    Heard heard = Heard::Nothing;
    Seconds taken{};
  };

  std::unique_ptr<Run> run(const std::vector<std::string>& cases, Seconds patience) {
    const Seconds start = Host::current().now();
    auto made = std::make_unique<Run>(evaluator_->launcherFor(cases, number_), plan_);
    for (const std::string& text : cases) made->picker.expect(text);
    if (dialect_.delivery == Delivery::Line)
      made->talk.say(evaluator_->afterSetup(joined(cases, "\n")));
    made->talk.finishSaying();
    made->heard = made->talk.listenUntil(patience, [&] {
      made->picker.consume(made->talk.output(), false);
      return false;
    });
    made->picker.consume(made->talk.output(), made->heard == Heard::End);
    made->taken = Host::current().now() - start;
    cost_ += startCost;
    for (const std::string& text : cases) cost_ += text.size() / bytesForUnitCost;
    if (made->heard == Heard::Nothing) cost_ += waitCost;
    return made;
  }

  Reply askAlone(const Case& asked, const std::string& text, Patience patience) {
    Pace& pace = evaluator_->pace;
    const std::unique_ptr<Run> made = run({text}, pace.allowance(plan_.pacing, patience, true));
    if (made->heard != Heard::Nothing) pace.note(made->taken, true);
    Reply reply = evaluator_->replyOf(made->talk, made->heard, made->picker, asked, plan_);
    if (std::holds_alternative<Term>(reply.said)) noteAnswered(text);
    return reply;
  }

  void noteAnswered(const std::string& text) {
    if (text.size() > evaluator_->longestAnswered) evaluator_->longestAnswered = text.size();
  }

  /// Runs the next cases together. False if the first had better go alone.
  bool tryBatch(Patience patience) {
    // A case far longer than any so far is likely to meet a limit, and to spoil its batch.
    constexpr std::size_t surelyShort = 4000;
    const std::size_t longest = std::max(surelyShort, 2 * evaluator_->longestAnswered);
    if (coming_.front().text.size() > longest) return false;
    std::vector<Coming*> members;
    std::vector<std::string> cases;
    const std::size_t width = suspects_ > 0 ? std::min(narrowWidth_, suspects_) : widest_;
    for (auto next = coming_.begin(); next != coming_.end() && members.size() < width; ++next) {
      if (next->answer || next->text.size() > longest) continue;
      members.push_back(&*next);
      cases.push_back(next->text);
    }
    if (members.size() < 2) return false;

    const Seconds alone =
        evaluator_->pace.allowance(plan_.pacing, std::min(patience, Patience::Short), true);
    const std::unique_ptr<Run> made = run(cases, alone + marginOnCase * members.size() * ofCase_);
    std::deque<Picked>& answers = made->picker.answers;
    if (made->heard != Heard::End || !made->talk.status().isSuccess() ||
        answers.size() != members.size()) {
      // Answers may be out of step, so they only say where to split.
      const bool showsWhere = !answers.empty() && answers.size() < members.size();
      suspects_ = showsWhere ? answers.size() + 1 : members.size();
      narrowWidth_ = showsWhere ? answers.size() : members.size() / partsOfFailedBatch;
      return true;
    }
    for (std::size_t i = 0; i < members.size(); ++i) {
      members[i]->answer = std::move(answers[i]);
      noteAnswered(cases[i]);
    }
    suspects_ = saturatingSubtract(suspects_, members.size());
    if (2 * members.size() >= usualWidth_) learnPace(made->taken, members.size());
    return true;
  }

  void learnPace(Seconds taken, std::size_t cases) {
    ofCase_ = taken / cases;
    const Seconds start = evaluator_->pace.fastestStart();
    if (taken < std::max(2 * start, std::min(startsInBatch * start, longEnough)))
      usualWidth_ = std::min(2 * usualWidth_, widest_);
  }

  static constexpr double marginOnCase = 4;

  std::shared_ptr<Evaluator> evaluator_;
  const Plan& plan_;
  const DialectDefinition& dialect_;
  std::size_t number_;
  std::size_t widest_;
  std::size_t usualWidth_;
  /// The time for one case of a batch; at first a guess.
  Seconds ofCase_{0.005};
  std::deque<Coming> coming_;
  /// One of the next so many cases has spoilt a batch, so they run in narrow ones.
  std::size_t suspects_ = 0;
  std::size_t narrowWidth_ = 0;
  std::uint64_t cost_ = 0;
};

}  // namespace

std::unique_ptr<Subject> batchSubject(std::shared_ptr<Evaluator> evaluator, const Plan& plan) {
  return std::make_unique<BatchSubject>(std::move(evaluator), plan);
}

}  // namespace closurecheck::detail
