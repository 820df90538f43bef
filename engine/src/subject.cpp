#include "closurecheck/detail/engine/subject.h"

#include "closurecheck/detail/runners/trouble.h"

namespace closurecheck::detail {
namespace {

/// Trouble at the end outranks any answer.
void watchUntil(Moment until, Subject& subject, Trial& trial) {
  if (until != Moment::EndOfInput || (trial.failed() && !trial.actual)) return;
  if (std::optional<Reply> ending = subject.finish()) trial.takeReply(std::move(*ending));
}

class TextSubject final : public Subject {
 public:
  TextSubject(const CaseKind& kind, std::unique_ptr<Runner> runner)
      : kind_(kind), runner_(std::move(runner)) {}

  void answer(Trial& trial, const Wait& wait) override {
    Wait patient = wait;
    patient.patience = trial.asked->patience;
    takeReply(trial, runner_->ask(kind_.write(*trial.asked), patient));
  }
  void answerAfter(std::span<const CasePtr> earlier, Trial& trial) override {
    takeReply(trial, runner_->askAfter(textsOf(earlier), kind_.write(*trial.asked)));
  }
  void prefetch(std::span<const CasePtr> coming) override {
    if (prefetchSize() == 1) return;
    prefetched_.assign(coming.begin(), coming.end());
    runner_->prefetch(textsOf(coming));
  }
  bool hasAnswerFor(const CasePtr& told) const override {
    return runner_->hasAnswerFor(kind_.write(*told));
  }
  bool setGuarding(Guarding when) override { return runner_->setGuarding(when); }
  void restart() override { runner_->restart(); }
  std::optional<Reply> finish() override { return runner_->finish(); }
  std::size_t prefetchSize() const override { return runner_->prefetchSize(); }
  void prepare() override { runner_->prepare(); }
  bool hidesEnding() const override { return runner_->hidesEnding(); }
  std::optional<BatchLimit> batchLimit() const override { return runner_->batchLimit(); }
  std::uint64_t cost() const override { return runner_->cost(); }

 private:
  std::vector<std::string> textsOf(std::span<const CasePtr> cases) const {
    std::vector<std::string> texts;
    texts.reserve(cases.size());
    for (const CasePtr& one : cases) texts.push_back(kind_.write(*one));
    return texts;
  }

  void takeReply(Trial& trial, Reply reply) {
    const bool isAnswer = std::holds_alternative<Answered>(reply.response);
    trial.takeReply(std::move(reply));
    for (const std::size_t place : trial.reply.earlierInBatch)
      trial.earlierInBatch.push_back(prefetched_[place]);
    if (!isAnswer || trial.actual || !trial.failed()) return;
    reject(trial.reply, std::get<Failed>(trial.outcome));
    runner_->distrust();
  }

  const CaseKind& kind_;
  std::unique_ptr<Runner> runner_;
  std::vector<CasePtr> prefetched_;
};

class Unbatched final : public Subject {
 public:
  explicit Unbatched(std::unique_ptr<Subject> subject) : subject_(std::move(subject)) {
    setAside(subject_->whatIsSetAside());
  }

  void answer(Trial& trial, const Wait& wait) override { subject_->answer(trial, wait); }
  void restart() override { subject_->restart(); }
  std::uint64_t cost() const override { return subject_->cost(); }

 private:
  std::unique_ptr<Subject> subject_;
};

}  // namespace

std::unique_ptr<Subject> unbatched(std::unique_ptr<Subject> subject) {
  return std::make_unique<Unbatched>(std::move(subject));
}

void Subject::answerAfter(std::span<const CasePtr> earlier, Trial& trial) {
  restart();
  for (const CasePtr& before : earlier) {
    Trial unjudged{trial.kind, before};
    answer(unjudged, {});
  }
  answer(trial, {});
}

void Subject::askInPlace(Trial& trial, const Wait& wait) {
  if (!trial.expected) return;
  answer(trial, wait);
  watchUntil(wait.until, *this, trial);
  setAsideIfKnown(trial);
}

void Subject::setAsideIfKnown(Trial& trial) const {
  if (isKnown_ && trial.failed() && isKnown_(trial))
    trial.outcome = Inconclusive{Inconclusive::Cause::Known};
}

Trial Subject::askAfter(std::span<const CasePtr> earlier, Trial trial, Moment until) {
  if (!trial.expected) return trial;
  answerAfter(earlier, trial);
  watchUntil(until, *this, trial);
  setAsideIfKnown(trial);
  return trial;
}

std::unique_ptr<Subject> textSubject(const CaseKind& kind, std::unique_ptr<Runner> runner) {
  return std::make_unique<TextSubject>(kind, std::move(runner));
}

}  // namespace closurecheck::detail
