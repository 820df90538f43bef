// An evaluator that is given all its cases at once, and runs to its end. Only a batch that goes
// well as a whole is believed. The trouble of any other stays open until a case has it alone. If
// none does, it is charged to the last case of the shortest run of them that has it.

#include <deque>
#include <unordered_map>
#include <utility>

#include "batch_starter.h"
#include "closurecheck/detail/bisect.h"
#include "closurecheck/detail/runners/diagnostics.h"

namespace closurecheck::detail {
namespace {

class BatchRunner final : public Runner {
 public:
  BatchRunner(std::shared_ptr<Evaluator> evaluator, RunnerOptions options)
      : evaluator_(std::move(evaluator)),
        options_(std::move(options)),
        connection_(*evaluator_->connection()),
        usualWidth_(std::min(firstWidth, widest())) {}

  std::size_t prefetchSize() const override { return usualWidth_; }

  bool setGuarding(Guarding when) override {
    guarding_ = when;
    wantsGuards_ = when == Guarding::Always;
    return connection_.mayGuard(widest());
  }

  void prefetch(std::span<const std::string> coming) override {
    std::unordered_map<std::string, Reply> answered;
    for (Member& member : std::exchange(coming_, {})) {
      if (member.isBelieved) answered.emplace(std::move(member.text), std::move(*member.reply));
    }
    for (const std::string& text : coming) {
      Member& member = coming_.emplace_back(Member{text, coming_.size()});
      if (const auto kept = answered.extract(text))
        member = {text, member.place, std::move(kept.mapped()), true};
    }
  }

  bool hasAnswerFor(const std::string& text) const override {
    const auto found = std::find_if(coming_.begin(), coming_.end(),
                                    [&](const Member& member) { return member.text == text; });
    return found != coming_.end() && found->isBelieved;
  }

  Reply ask(const std::string& text, const Wait& wait) override {
    wait_ = wait;
    while (!coming_.empty() && coming_.front().text != text) coming_.pop_front();
    if (coming_.empty()) coming_.push_back({text});
    while (!coming_.front().reply) settleNext();
    Reply reply = std::move(*coming_.front().reply);
    coming_.pop_front();
    return reply;
  }

  Reply askAfter(std::span<const std::string> earlier, const std::string& text) override {
    // A longer history was spread over several processes.
    const std::size_t most = evaluator_->largestBatch > 0 ? +evaluator_->largestBatch : widest();
    prefetch(earlier.last(std::min(earlier.size(), most - 1)));
    coming_.push_back({text});
    Batch batch;
    for (Member& member : coming_) batch.push_back(&member);
    const Observation observed = run(batch, {});
    restart();
    Reply reply = troubleIn(observed, options_)
                      ? replyOfWholeBatch(observed)
                      : replyInBatch(observed.answers.back(), batch.size());
    noteBatch(reply, batch.size());
    return reply;
  }

  void restart() override { coming_.clear(); }
  std::optional<BatchLimit> batchLimit() const override { return evaluator_->batchLimit(); }
  std::uint64_t cost() const override { return starter_.cost(); }

 private:
  using WaitResult = Conversation::WaitResult;

  static constexpr std::size_t firstWidth = 64;
  /// Parts of a failed batch that go well are cheap, and each that hangs is dear.
  static constexpr std::size_t partsOfFailedBatch = 8;
  /// A batch is long enough once it takes this many starts, or this long.
  static constexpr double startsInBatch = 20;
  static constexpr Seconds longEnough{1};
  /// Many tools are compiled while they run, and reach their speed only in a long file.
  static constexpr double startsInBatchOfTool = 8;

  struct Member {
    std::string text;
    /// Among those that were prefetched.
    std::size_t place = 0;
    std::optional<Reply> reply = {};
    /// Whether that is from a run that went well.
    bool isBelieved = false;
  };
  using Batch = std::vector<Member*>;

  /// How far the run of a batch tells which case had its trouble.
  enum class Blame {
    None,
    /// The one after the last answer, which is taken at its word.
    Next,
    /// The file was refused whole, in words that name a case or in words that do not.
    NamedRefusal,
    Refusal,
    Hang,
    /// It stopped in the middle, and the parts must be run to be sure.
    Stop,
  };

  /// What a file can hold depends on its cases, so batches keep well below a limit.
  std::size_t widest() const {
    const std::size_t limit = evaluator_->largestBatch;
    if (options_.oneShot) return 1;
    return limit > 0 ? std::max<std::size_t>(limit / 2, 1) : connection_.batch;
  }

  void noteBatch(Reply& reply, std::size_t cases) const {
    reply.wasInBatch = cases > 1;
    reply.wasUnguarded = connection_.mayGuard(cases) && !wantsGuards_;
  }

  /// No one line of a batch stands for its trouble.
  Reply replyOfWholeBatch(const Observation& observed) const {
    Reply reply = replyOf(observed, options_);
    reply.line.clear();
    return reply;
  }

  /// An error that a guard has caught is the crash that it would have been.
  Reply replyInBatch(const Picked& answer, std::size_t cases) const {
    const std::size_t start = answer.line.find(Connection::uncaughtWord);
    if (!connection_.mayGuard(cases) || !wantsGuards_ || start == std::string::npos)
      return {answer.response, answer.line};
    return {Failed{FailureKind::Crash, "it ended with an uncaught error"}, "",
            answer.line.substr(start + Connection::uncaughtWord.size())};
  }

  Batch nextBatch() {
    // A case far longer than any so far is likely to meet a limit, and to spoil its batch.
    constexpr std::size_t surelyShort = 4000;
    const std::size_t longest = std::max(surelyShort, 2 * evaluator_->longestAnswered);
    if (coming_.front().text.size() > longest) return {&coming_.front()};
    Batch batch;
    const std::size_t width = std::min(widest(), waryWidth_);
    for (auto next = coming_.begin(); next != coming_.end() && batch.size() < width; ++next) {
      if (!next->reply && next->text.size() <= longest) batch.push_back(&*next);
    }
    return batch;
  }

  Observation run(const Batch& batch, const Wait& wait) {
    std::vector<std::string> cases;
    double expected = 0;
    for (const Member* member : batch) {
      cases.push_back(member->text);
      if (batch.size() > 1)
        expected += std::max<double>(evaluator_->secondsInBatch,
                                     member->reply ? member->reply->seconds : 0);
    }
    return starter_.run(cases, Seconds(expected), wait, wantsGuards_);
  }

  /// A case that spoils its whole batch, and is not named, is dear to single out. So after one, a
  /// batch holds about as many as went well before it, and grows again as long as all go well.
  void settleNext() {
    constexpr std::size_t growth = 4;
    const Batch batch = nextBatch();
    if (batch.size() == 1) {
      if (!settleAlone(*batch[0]) && waryWidth_ == 1) waryWidth_ = growth;
      return;
    }
    const Observation observed = runInHaste(batch);
    const Blame blame = blameIn(observed);
    const bool hasTrouble = settleBy(batch, observed).has_value();
    for (Member* member : batch) {
      if (member->reply) noteBatch(*member->reply, batch.size());
    }
    if (guarding_ == Guarding::AfterCrash) wantsGuards_ = hasCrash(observed);
    if (blame == Blame::Hang || blame == Blame::Refusal) {
      waryWidth_ = 1 + std::count_if(batch.begin(), batch.end(),
                                     [](const Member* member) { return member->isBelieved; });
    } else if (!hasTrouble && batch.size() == waryWidth_) {
      waryWidth_ *= growth;
    }
  }

  static bool hasCrash(const Observation& observed) {
    return (observed.waitResult == WaitResult::End && answeredBeforeStop(observed) > 0) ||
           std::any_of(observed.answers.begin(), observed.answers.end(), [](const Picked& answer) {
             return answer.line.find(Connection::uncaughtWord) != std::string::npos;
           });
  }

  Observation runInHaste(const Batch& batch) {
    return run(batch,
               {std::min(wait_.policy, TimeOutPolicy::Adaptive), Moment::Answer, wait_.timeout});
  }

  /// 0 unless it stopped in the middle. Answers may be out of step, so they only say where to
  /// split.
  static std::size_t answeredBeforeStop(const Observation& observed) {
    const bool hasStopped = observed.waitResult != WaitResult::End || !observed.status.isSuccess();
    return hasStopped && observed.answers.size() < observed.due ? observed.answers.size() : 0;
  }

  Blame blameIn(const Observation& observed) const {
    const std::optional<Response> trouble = troubleIn(observed, options_);
    if (!trouble) return Blame::None;
    const bool hangs = observed.waitResult != WaitResult::End;
    const bool hasAnswers = answeredBeforeStop(observed) > 0;
    if (hasAnswers && wait_.policy != TimeOutPolicy::Full && !connection_.place.marker.empty() &&
        (!hangs || wait_.isTentative) && !isFatal(trouble))
      return Blame::Next;
    if (hangs) return Blame::Hang;
    if (hasAnswers) return Blame::Stop;
    return observed.suspect ? Blame::NamedRefusal : Blame::Refusal;
  }

  /// Gives members their answers, the first ones at least. If that stops at trouble, it gives that.
  std::optional<Response> settle(const Batch& batch) {
    return batch.size() == 1 ? settleAlone(*batch[0]) : settleBy(batch, runInHaste(batch));
  }

  /// The same, from what came of running them together.
  std::optional<Response> settleBy(const Batch& batch, const Observation& observed) {
    const Blame blame = blameIn(observed);
    if (blame == Blame::None) {
      believe(batch, observed);
      return std::nullopt;
    }
    if (blame == Blame::Next) return settleInHaste(batch, observed);
    const std::optional<Response> trouble = troubleIn(observed, options_);
    const std::size_t answered = answeredBeforeStop(observed);
    if ((blame == Blame::NamedRefusal || blame == Blame::Refusal) && !isFatal(trouble)) {
      if (isSoughtRefusal(observed)) return settleAsNamed(batch, observed);
      std::optional<Response> ofOne = settleByHalves(batch, observed.suspect);
      // A number that has nothing to do with the file mostly points at its first case.
      if (observed.suspect > 0) {
        std::optional<Reply>& ofSuspect = batch[*observed.suspect]->reply;
        if (ofSuspect) ofSuspect->wasNamed = std::holds_alternative<Failed>(ofSuspect->response);
      }
      return ofOne ? ofOne : troubleOfBelieved(batch);
    }
    const std::size_t width = std::max<std::size_t>(batch.size() / partsOfFailedBatch, 1);
    for (std::size_t start = 0, end = 0; start < batch.size(); start = end) {
      end = answered == 0       ? std::min(start + width, batch.size())
            : start < answered  ? answered
            : start == answered ? answered + 1
                                : batch.size();
      std::optional<Response> ofPart = settle({batch.begin() + start, batch.begin() + end});
      // A declined case accounts for no failure, and a lesser failure for no signal.
      if (ofPart && std::holds_alternative<Failed>(*ofPart) &&
          (isFatal(ofPart) || !isFatal(trouble)))
        return ofPart;
    }
    return troubleOfBelieved(batch);
  }

  bool isSoughtRefusal(const Observation& observed) const {
    if (wait_.soughtRefusal.empty() || !observed.suspect) return false;
    const Reply reply = replyOf(observed, options_);
    const auto* failed = std::get_if<Failed>(&reply.response);
    return failed != nullptr &&
           gistOf(complaintOf(*failed, reply.standardError)) == wait_.soughtRefusal;
  }

  /// A tool stops at the first case that it refuses, so the earlier ones are not what is sought.
  Response settleAsNamed(const Batch& batch, const Observation& observed) const {
    const std::size_t named = observed.suspect.value();
    for (Member* earlier : std::span(batch).first(named)) earlier->reply = {Declined{"", true}};
    return batch[named]->reply.emplace(replyOf(observed, options_)).response;
  }

  /// For a file that was refused whole: the first failure in it. If one half goes well, the other
  /// has the trouble, and need not be run to see that. A case that its words blame is tried first.
  std::optional<Response> settleByHalves(Batch suspects, std::optional<std::size_t> blamed) {
    // The sizes of the first parts, the last one first.
    std::vector<std::size_t> parts;
    if (blamed) parts = {1, *blamed};
    std::erase(parts, 0);
    for (;;) {
      const bool isLast = suspects.size() == 1;
      if (parts.empty()) parts.push_back(isLast ? 1 : suspects.size() / 2);
      const auto middle = suspects.begin() + parts.back();
      parts.pop_back();
      std::optional<Response> trouble = settle({suspects.begin(), middle});
      if (trouble && std::holds_alternative<Failed>(*trouble)) return trouble;
      if (isLast) return std::nullopt;
      suspects.erase(suspects.begin(), middle);
    }
  }

  std::optional<Response> troubleOfBelieved(Batch batch) {
    std::erase_if(batch, [](const Member* member) { return !member->isBelieved; });
    return troubleOfWholeBatch(batch);
  }

  /// Markers keep answers in step, and a process that exits has written all of them. So the trouble
  /// is that of the next case, which is good enough where it will be confirmed.
  Response settleInHaste(const Batch& batch, Observation observed) const {
    std::size_t next = 0;
    for (const Picked& answer : std::exchange(observed.answers, {}))
      batch[next++]->reply = replyInBatch(answer, batch.size());
    observed.due = 1;
    return batch[next]->reply.emplace(replyOf(std::move(observed), options_)).response;
  }

  std::optional<Response> settleAlone(Member& member) {
    const Observation observed = run({&member}, wait_);
    if (observed.waitResult != WaitResult::Nothing) evaluator_->pace.note(starter_.taken(), true);
    member.reply = replyOf(observed, options_);
    member.reply->seconds = starter_.taken().count();
    if (!std::holds_alternative<Answered>(member.reply->response)) {
      member.reply->wasSingledOut = true;
      return member.reply->response;
    }
    believe({&member}, observed);
    return std::nullopt;
  }

  void believe(const Batch& batch, const Observation& observed) {
    double length = 0;
    for (const Member* member : batch) length += member->text.size();
    for (std::size_t i = 0; i < batch.size(); ++i) {
      Member& member = *batch[i];
      if (!member.reply) member.reply = replyInBatch(observed.answers[i], batch.size());
      member.reply->seconds = starter_.taken().count() * member.text.size() / length;
      member.isBelieved = true;
      evaluator_->noteAnswered(member.text);
    }
    if (batch.size() == 1) return;
    const double each = starter_.taken().count() / batch.size();
    const bool isUsual = 2 * batch.size() >= usualWidth_;
    // A short batch is mostly its start, so it corrects only the first guess.
    if (isUsual || !evaluator_->hasTimedBatch) evaluator_->secondsInBatch = each;
    if (!isUsual) return;
    evaluator_->hasTimedBatch = true;
    evaluator_->shareOfRuntime = starter_.shareOfRuntime();
    const Seconds start = evaluator_->pace.fastestStart();
    const double least = connection_.through.empty() ? 2 : startsInBatchOfTool;
    if (starter_.taken() < std::max(least * start, std::min(startsInBatch * start, longEnough)))
      usualWidth_ = std::min(2 * usualWidth_, widest());
  }

  /// Cases that have ended hold no stack or memory, unless the machine leaks. So such words are a
  /// limit on the file only if a longer file of the plainest case fails in the same way.
  bool failsForLengthAlone(const Batch& batch) {
    constexpr std::size_t margin = 2;
    Member plainest{evaluator_->shortestAnswered()};
    std::size_t length = 0;
    for (const Member* member : batch) length += member->text.size();
    const Batch filler(margin * length / plainest.text.size(), &plainest);
    const Observation observed = run(filler, {});
    return troubleIn(observed, options_) &&
           namesSpace(complaintIn(observed.passedOver + observed.standardError));
  }

  /// For cases that all went well apart: the trouble that they have together, if any.
  std::optional<Response> troubleOfWholeBatch(const Batch& batch) {
    std::optional<Reply> worst;
    bool wasRefusedWhole = false;
    const auto goesWell = [&](std::size_t count) {
      const Observation observed = run({batch.begin(), batch.begin() + count}, {});
      if (!troubleIn(observed, options_)) return true;
      worst = replyOfWholeBatch(observed);
      wasRefusedWhole = observed.answers.empty();
      return false;
    };
    if (batch.size() < 2 || goesWell(batch.size())) return std::nullopt;
    const std::size_t good = lastThatHolds(1, batch.size(), goesWell);
    const Failed& failed = std::get<Failed>(worst->response);
    const std::string words = complaintOf(failed, worst->standardError);
    if (options_.learnsBatchLimit && failed.kind != FailureKind::Timeout &&
        diagnose(failed, *worst) == Diagnosis::Bound &&
        (wasRefusedWhole ? namesLimit(words) || namesSpace(words) : namesLimitOfFile(words)) &&
        (!namesSpace(words) || failsForLengthAlone({batch.begin(), batch.begin() + good + 1}))) {
      evaluator_->noteBatchLimit({good, *worst});
      return failed;
    }
    for (std::size_t i = 0; i < good; ++i) worst->earlierInBatch.push_back(batch[i]->place);
    batch[good]->isBelieved = false;
    batch[good]->reply = worst;
    return failed;
  }

  std::shared_ptr<Evaluator> evaluator_;
  RunnerOptions options_;
  const Connection& connection_;
  BatchStarter starter_{*evaluator_, options_};
  std::size_t usualWidth_;
  std::size_t waryWidth_ = SIZE_MAX;

  Guarding guarding_ = Guarding::Always;
  bool wantsGuards_ = true;

  Wait wait_;
  std::deque<Member> coming_;
};

}  // namespace

std::unique_ptr<Runner> batchRunner(std::shared_ptr<Evaluator> evaluator, RunnerOptions options) {
  return std::make_unique<BatchRunner>(std::move(evaluator), std::move(options));
}

}  // namespace closurecheck::detail
