#include <utility>

#include "closurecheck/detail/engine/engine.h"
#include "closurecheck/detail/runners/trouble.h"
#include "subjects.h"

namespace closurecheck::detail {
namespace {

class ToolSubject final : public Subject {
 public:
  ToolSubject(std::unique_ptr<Subject> piped, std::unique_ptr<Subject> bare)
      : piped_(std::move(piped)), bare_(std::move(bare)) {}

  void answer(Trial& trial, const Wait& wait) override {
    piped_->answer(trial, wait);
    if (!wait.isTentative) control(std::vector(trial.earlierInBatch), trial);
  }
  void answerAfter(std::span<const CasePtr> earlier, Trial& trial) override {
    piped_->answerAfter(earlier, trial);
    control(earlier, trial);
  }
  void prefetch(std::span<const CasePtr> coming) override {
    piped_->prefetch(coming);
    untoldToBare_.assign(coming.begin(), coming.end());
  }
  bool hasAnswerFor(const CasePtr& told) const override { return piped_->hasAnswerFor(told); }
  bool setGuarding(Guarding when) override { return piped_->setGuarding(when); }
  void restart() override {
    piped_->restart();
    bare_->restart();
    untoldToBare_.clear();
  }
  bool setsCasesAside() const override { return true; }
  bool startsSlowly() const override { return true; }
  std::size_t prefetchSize() const override { return piped_->prefetchSize(); }
  std::optional<BatchLimit> batchLimit() const override { return piped_->batchLimit(); }
  std::uint64_t cost() const override { return piped_->cost() + bare_->cost(); }

 private:
  void control(std::span<const CasePtr> earlier, Trial& trial) {
    if (!trial.failed()) return;
    // No source excuses a tool's own crash, whatever the runtime makes of it.
    const Diagnosis diagnosis = diagnose(trial.failure(), trial.reply);
    if (trial.reply.isOfTool && (diagnosis == Diagnosis::Signal || diagnosis == Diagnosis::Defect))
      return;
    Trial bare{trial.kind, trial.asked, trial.expected};
    if (earlier.empty()) {
      // The runtime alone is given the same later cases, which may be what spoils an answer.
      if (!untoldToBare_.empty()) bare_->prefetch(std::exchange(untoldToBare_, {}));
      bare_->answer(bare, {});
    } else {
      bare_->answerAfter(earlier, bare);
    }
    if (!bare.hasTrouble()) return;
    const std::string words = bare.complaint();
    // A runtime that claims a bound has a limit, which is learned from the sizes that are declined.
    const bool isAtLimit = bare.failed() &&
                           diagnose(bare.failure(), bare.reply) == Diagnosis::Bound &&
                           mayBeLimit(bare);
    trial.takeReply({Declined{
        "without the tool too, " + (words.empty() ? "the answer is wrong" : words), !isAtLimit}});
  }

  std::unique_ptr<Subject> piped_;
  std::unique_ptr<Subject> bare_;
  /// Most batches have no failure to control.
  std::vector<CasePtr> untoldToBare_;
};

}  // namespace

std::unique_ptr<Subject> toolSubject(std::unique_ptr<Subject> piped,
                                     std::unique_ptr<Subject> bare) {
  return std::make_unique<ToolSubject>(std::move(piped), std::move(bare));
}

}  // namespace closurecheck::detail
