#include "command_subject.h"

#include "codec/dialect_text.h"
#include "codec/protocol.h"
#include "runners/src/trouble.h"

namespace closurecheck::detail {
namespace {

Said readText(const std::string& text, const Case& asked, const Wire& wire) {
  return wire.dialect ? readInDialect(text, asked, wire) : readAnswer(text, asked, wire);
}

RunnerOptions runnerOptionsOf(const Plan& plan) {
  const auto isAnswer = [&plan](const std::string& text) {
    return !std::holds_alternative<Failed>(readText(text, {}, plan.wire));
  };
  return {plan.pacing.timeout,
          plan.pacing.startTimeout,
          plan.pacing.oneShot,
          plan.learnsLimits,
          !plan.wire.readsDialect,
          isAnswer,
          [&plan](const std::string& flag, const std::string& value) {
            return plan.spell({flag, value});
          },
          [&plan] { plan.hooks.heartbeat(); }};
}

class TextSubject final : public Subject {
 public:
  TextSubject(const Runners& runners, const Plan& plan)
      : plan_(plan), runner_(runners(runnerOptionsOf(plan))) {}

  Hearing ask(const Case& asked, Patience patience) override {
    const Wait wait{patience == Patience::Brief   ? TimeOutPolicy::Brief
                    : patience == Patience::Short ? TimeOutPolicy::Adaptive
                                                  : TimeOutPolicy::Full,
                    patience == Patience::Lingering ? Moment::AfterAnswer : Moment::Answer,
                    plan_.pacing.timeout};
    return hear(runner_->ask(textToSend(asked, plan_.wire), wait), asked);
  }
  Hearing askAfter(std::span<const Case> earlier, const Case& asked) override {
    return hear(runner_->askAfter(textsOf(earlier), textToSend(asked, plan_.wire)), asked);
  }
  void prefetch(std::span<const Case> coming) override {
    prefetched_.assign(coming.begin(), coming.end());
    runner_->prefetch(textsOf(coming));
  }
  void restart() override { runner_->restart(); }
  std::optional<Reply> finish() override { return runner_->finish(); }
  std::size_t prefetchSize() const override { return runner_->prefetchSize(); }
  void prepare() override { runner_->prepare(); }
  bool hidesEnding() const override { return runner_->hidesEnding(); }
  std::optional<BatchLimit> batchLimit() const override { return runner_->batchLimit(); }
  std::uint64_t cost() const override { return runner_->cost(); }

 private:
  std::vector<std::string> textsOf(std::span<const Case> cases) const {
    std::vector<std::string> texts;
    for (const Case& one : cases) texts.push_back(textToSend(one, plan_.wire));
    return texts;
  }

  Hearing hear(Reply reply, const Case& asked) {
    Hearing heard;
    if (const auto* answered = std::get_if<Answered>(&reply.response)) {
      heard.said = readText(answered->text, asked, plan_.wire);
      if (plan_.claim.sharing)
        heard.betaSteps = readCount(reply.line.empty() ? answered->text : reply.line, heard.said);
      if (const auto* failed = std::get_if<Failed>(&heard.said)) {
        reject(reply, *failed);
        runner_->distrust();
      }
    }
    if (const auto* failed = std::get_if<Failed>(&reply.response)) heard.said = *failed;
    if (const auto* declined = std::get_if<Declined>(&reply.response)) heard.said = *declined;
    heard.standardError = std::move(reply.standardError);
    heard.line = std::move(reply.line);
    heard.seconds = reply.seconds;
    for (const std::size_t place : reply.company) heard.earlier.push_back(prefetched_[place]);
    return heard;
  }

  const Plan& plan_;
  std::unique_ptr<Runner> runner_;
  std::vector<Case> prefetched_;
};

}  // namespace

Subjects textSubjects(const Runners& runners) {
  return [runners](const Plan& plan) { return std::make_unique<TextSubject>(runners, plan); };
}

Subjects commandSubjects(const Plan& plan) {
  return textSubjects(commandRunners(plan.command, plan.wire.dialect));
}

}  // namespace closurecheck::detail
