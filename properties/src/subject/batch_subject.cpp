// An evaluator that is given all its cases at once, and runs to its end. Only a batch that goes
// well as a whole is believed. The trouble of any other stays open until a case has it alone. If
// none does, it is charged to the last case of the shortest run of them that has it.

#include <deque>

#include "closurecheck/detail/bisect.h"
#include "codec/diagnostics.h"
#include "session.h"

namespace closurecheck::detail {
namespace {

class BatchSubject final : public Subject {
 public:
  BatchSubject(std::shared_ptr<Evaluator> evaluator, const Plan& plan)
      : evaluator_(std::move(evaluator)),
        plan_(plan),
        dialect_(*plan.wire.dialect),
        number_(evaluator_->enrol()),
        usualWidth_(std::min(firstWidth, widest())) {}

  std::size_t foresight() const override { return usualWidth_; }

  void foresee(std::span<const Case> coming) override {
    restart();
    for (const Case& next : coming) coming_.push_back({next, textToSend(next, plan_.wire)});
  }

  Reply ask(const Case& asked, Patience patience) override {
    patience_ = patience;
    const std::string text = textToSend(asked, plan_.wire);
    while (!coming_.empty() && coming_.front().text != text) coming_.pop_front();
    if (coming_.empty()) coming_.push_back({asked, text});
    Member& first = coming_.front();
    while (!first.reply && !first.answer) settle(nextBatch());
    Reply reply = first.reply ? std::move(*first.reply)
                              : replyTo(asked, {.answers = {std::move(*first.answer)}}, plan_);
    reply.seconds = first.seconds;
    coming_.pop_front();
    return reply;
  }

  Reply askAfter(std::span<const Case> earlier, const Case& asked) override {
    foresee(earlier);
    coming_.push_back({asked, textToSend(asked, plan_.wire)});
    Batch batch;
    for (Member& member : coming_) batch.push_back(&member);
    // A longer history was spread over several processes.
    const std::size_t most = batchLimit() ? batchLimit()->largest : widest();
    if (batch.size() > most) batch.erase(batch.begin(), batch.end() - most);
    Conduct conduct = run(batch, Patience::Normal);
    restart();
    if (const std::optional<Said> trouble = troubleIn(conduct, plan_))
      return replyWith(*trouble, conduct);
    return replyTo(asked, {.answers = {std::move(conduct.answers.back())}}, plan_);
  }

  void restart() override { coming_.clear(); }
  std::optional<BatchLimit> batchLimit() const override { return evaluator_->batchLimit(); }
  std::uint64_t cost() const override { return cost_; }

 private:
  using Heard = Conversation::Heard;

  static constexpr std::size_t firstWidth = 64;
  /// Parts of a failed batch that go well are cheap, and each that hangs is dear.
  static constexpr std::size_t partsOfFailedBatch = 8;
  /// A batch is long enough once it takes this many starts, or this long.
  static constexpr double startsInBatch = 20;
  static constexpr Seconds longEnough{1};
  static constexpr double marginOnCase = 4;

  struct Member {
    Case asked;
    std::string text;
    /// From a run that went well.
    std::optional<Picked> answer = {};
    /// From a run alone, or for the trouble of its company.
    std::optional<Reply> reply = {};
    double seconds = 0;
  };
  using Batch = std::vector<Member*>;

  /// What a file can hold depends on its cases, so batches keep well below a limit.
  std::size_t widest() const {
    const std::optional<BatchLimit> limit = batchLimit();
    if (plan_.pacing.oneShot) return 1;
    return limit ? std::max<std::size_t>(limit->largest / 2, 1) : dialect_.batch;
  }

  Batch nextBatch() {
    // A case far longer than any so far is likely to meet a limit, and to spoil its batch.
    constexpr std::size_t surelyShort = 4000;
    const std::size_t longest = std::max(surelyShort, 2 * evaluator_->longestAnswered);
    if (coming_.front().text.size() > longest) return {&coming_.front()};
    Batch batch;
    const std::size_t width = widest();
    for (auto next = coming_.begin(); next != coming_.end() && batch.size() < width; ++next) {
      if (!next->answer && !next->reply && next->text.size() <= longest) batch.push_back(&*next);
    }
    return batch;
  }

  Conduct run(const Batch& batch, Patience patience) {
    std::vector<std::string> cases;
    Seconds allowance = evaluator_->pace.allowance(plan_.pacing, patience, true);
    for (const Member* member : batch) {
      cases.push_back(member->text);
      cost_ += member->text.size() / bytesForUnitCost;
      if (batch.size() > 1)
        allowance +=
            Seconds(marginOnCase * std::max<double>(evaluator_->secondsInBatch, member->seconds));
    }
    const bool takesLines = dialect_.delivery == Delivery::Line;
    Session session(*evaluator_, number_, plan_, takesLines ? std::vector<std::string>() : cases);
    if (takesLines) session.send(cases);
    session.closeInput();
    Heard heard = session.awaitEnd(allowance);
    // A batch that still gives answers is only slow.
    for (std::size_t seen = 0; heard == Heard::Nothing && session.answersHeard() > seen &&
                               session.answersHeard() < batch.size();) {
      seen = session.answersHeard();
      heard = session.awaitEnd(evaluator_->pace.allowance(plan_.pacing, patience, false));
    }
    Conduct conduct = session.takeConduct(heard, batch.size());
    taken_ = session.timeTaken();
    cost_ += startCost + (conduct.heard == Heard::Nothing ? waitCost : 0);
    if (takesLines && !conduct.status.isSuccess() && conduct.answers.size() == batch.size() &&
        session.isHabit(conduct))
      conduct.status = {};
    return conduct;
  }

  /// Gives members their answers, the first ones at least. If that stops at trouble, it gives that.
  std::optional<Said> settle(const Batch& batch) {
    if (batch.size() == 1) return settleAlone(*batch[0]);
    Conduct conduct = run(batch, std::min(patience_, Patience::Short));
    const std::optional<Said> trouble = troubleIn(conduct, plan_);
    if (!trouble) {
      believe(batch, conduct);
      return std::nullopt;
    }
    // Answers may be out of step, so they only say where to split.
    const bool hasStopped = conduct.heard != Heard::End || !conduct.status.isSuccess();
    const std::size_t answered =
        hasStopped && conduct.answers.size() < batch.size() ? conduct.answers.size() : 0;
    const std::size_t width = std::max<std::size_t>(batch.size() / partsOfFailedBatch, 1);
    for (std::size_t start = 0, end = 0; start < batch.size(); start = end) {
      end = answered == 0       ? std::min(start + width, batch.size())
            : start < answered  ? answered
            : start == answered ? answered + 1
                                : batch.size();
      std::optional<Said> ofPart = settle({batch.begin() + start, batch.begin() + end});
      // A declined case accounts for no failure, and a lesser failure for no signal.
      if (ofPart && std::holds_alternative<Failed>(*ofPart) &&
          (isFatal(ofPart) || !isFatal(trouble)))
        return ofPart;
    }
    Batch unblamed = batch;
    std::erase_if(unblamed, [](const Member* member) { return !member->answer; });
    return chargeCompany(unblamed);
  }

  std::optional<Said> settleAlone(Member& member) {
    Conduct conduct = run({&member}, patience_);
    if (conduct.heard != Heard::Nothing) evaluator_->pace.note(taken_, true);
    member.reply = replyTo(member.asked, conduct, plan_);
    member.seconds = taken_.count();
    if (!std::holds_alternative<Term>(member.reply->said)) return member.reply->said;
    believe({&member}, conduct);
    return std::nullopt;
  }

  void believe(const Batch& batch, Conduct& conduct) {
    double length = 0;
    for (const Member* member : batch) length += member->text.size();
    for (std::size_t i = 0; i < batch.size(); ++i) {
      Member& member = *batch[i];
      member.answer = std::move(conduct.answers[i]);
      member.seconds = taken_.count() * member.text.size() / length;
      if (member.text.size() > evaluator_->longestAnswered)
        evaluator_->longestAnswered = member.text.size();
    }
    if (batch.size() == 1) return;
    const double each = taken_.count() / batch.size();
    const bool isUsual = 2 * batch.size() >= usualWidth_;
    // A short batch is mostly its start, so it corrects only the first guess.
    if (isUsual || !evaluator_->hasTimedBatch) evaluator_->secondsInBatch = each;
    if (!isUsual) return;
    evaluator_->hasTimedBatch = true;
    const Seconds start = evaluator_->pace.fastestStart();
    if (taken_ < std::max(2 * start, std::min(startsInBatch * start, longEnough)))
      usualWidth_ = std::min(2 * usualWidth_, widest());
  }

  /// For cases that all went well apart: the trouble that they have together, if any.
  std::optional<Said> chargeCompany(const Batch& batch) {
    std::optional<Reply> worst;
    bool wasRefusedWhole = false;
    const auto goesWell = [&](std::size_t count) {
      const Conduct conduct = run({batch.begin(), batch.begin() + count}, Patience::Normal);
      const std::optional<Said> trouble = troubleIn(conduct, plan_);
      if (!trouble) return true;
      worst = replyWith(*trouble, conduct);
      wasRefusedWhole = conduct.answers.empty();
      return false;
    };
    if (batch.size() < 2 || goesWell(batch.size())) return std::nullopt;
    const std::size_t good = lastThatHolds(1, batch.size(), goesWell);
    const Failed& failed = std::get<Failed>(worst->said);
    const std::string words = complaintOf(failed, worst->standardError);
    if (plan_.learnsLimits && failed.sign == Failed::Sign::None &&
        failed.kind != FailureKind::Timeout &&
        (wasRefusedWhole ? namesLimit(words) : namesLimitOfFile(words))) {
      evaluator_->noteBatchLimit({good, *worst});
      return failed;
    }
    for (std::size_t i = 0; i < good; ++i) worst->earlier.push_back(batch[i]->asked);
    batch[good]->answer.reset();
    batch[good]->reply = worst;
    return failed;
  }

  std::shared_ptr<Evaluator> evaluator_;
  const Plan& plan_;
  const DialectDefinition& dialect_;
  std::size_t number_;
  std::size_t usualWidth_;
  Patience patience_ = Patience::Normal;
  /// The time of the last run.
  Seconds taken_{};
  std::deque<Member> coming_;
  std::uint64_t cost_ = 0;
};

}  // namespace

std::unique_ptr<Subject> batchSubject(std::shared_ptr<Evaluator> evaluator, const Plan& plan) {
  return std::make_unique<BatchSubject>(std::move(evaluator), plan);
}

}  // namespace closurecheck::detail
