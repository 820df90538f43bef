#include "search.h"

#include <algorithm>

#include "closurecheck/print.h"
#include "coverage.h"
#include "oracle/expectation.h"

namespace closurecheck::detail {
namespace {

constexpr std::size_t longestHistory = 100'000;

/// A user who stored a case expects it to be tested, so must hear when it was not.
std::string whyUntested(const Trial& trial, const Plan& plan) {
  constexpr std::size_t widestCase = 60;
  const std::string lead = abbreviate(trial.asked.closure, widestCase) + " was not tested: ";
  if (trial.is<Declined>()) return lead + "the machine declined it";
  if (trial.expected) return lead + "the answer differs, and there is no normal form to compare";
  const std::optional<Limit> limit = std::get<Inconclusive>(trial.outcome).limit;
  if (trial.asked.isUnspellable) return lead + "the machine's spelling cannot hold it";
  if (!limit) return lead + "it is outside the class of this run";
  const auto [cause, option] = reasonFor(*limit, limitsFor(trial.asked, plan.claim));
  const bool hasOption = limit == Limit::Fuel || limit == Limit::Size;
  return lead + cause + (hasOption ? " (raise it with " + plan.spell({option}) + ")" : "");
}

/// Binary lambda calculus writes indices in unary, so a wide case grows with its width squared.
bool isTooLongInUnary(const Trial& trial, const Plan& plan) {
  constexpr Size largest = 20'000'000;
  return (plan.wire.cases.notation == Notation::Blc ||
          plan.wire.answers.notation == Notation::Blc) &&
         std::max(trial.asked.closure.size(), trial.expected->term.size()) > largest;
}

/// A replacement comes from the next generator of the mix.
std::uint64_t strideOf(const Plan& plan) {
  const std::uint64_t tests = plan.schedule.tests;
  const bool sameTurn =
      tests % CaseSource::period == 0 && plan.supply.generator != Generator::Exhaustive;
  return tests + (sameTurn ? 1 : 0);
}

}  // namespace

Search::Search(const Subjects& subjects, const Plan& plan, std::vector<Case> stored,
               Patience patience)
    : plan_(plan),
      patience_(patience),
      source_(plan.supply, plan.wire),
      time_(plan.schedule.time),
      stored_(std::make_move_iterator(stored.begin()), std::make_move_iterator(stored.end())),
      slots_(plan.schedule, strideOf(plan)),
      tally_(plan.supply.seed),
      evidence_(plan),
      exercise_(plan),
      account_(plan) {
  for (unsigned job = 0; job < plan.schedule.jobs; ++job) workers_.push_back({subjects(plan)});
  for (const Probe& probe : probesFor(plan)) {
    const bool isKnown = plan.knownLimits[probe.dimension] != unbounded;
    if (probe.isPlain && (plan.demands(probe.dimension) || isKnown)) edges_.push_back(probe);
  }
}

std::optional<Failure> Search::next(const Extent& bounds, const Deadline& deadline) {
  bounds_ = bounds;
  failed_.reset();
  if (std::exchange(needsFreshStart_, false)) startAfresh();
  runStored();
  if (!failed_ && plan_.generates()) {
    const Deadline end = Deadline::earlierOf(time_, deadline);
    searchSlots(*this, slots_, tally_, plan_.schedule.jobs, end, plan_.hooks);
    gatherEvidence(end);
    probeEdges(deadline);
  }
  if (!failed_) return deadline.hasPassed() ? std::nullopt : nextLeftOver();
  needsFreshStart_ = true;
  return Failure{*failed_, std::exchange(historyOfFailed_, {})};
}

/// Any of the machines may have met a case like the failed one, and be out of step.
void Search::startAfresh() {
  for (unsigned job = 0; job < workers_.size(); ++job) {
    if (std::optional<Failure> ending = finish(job)) taintedEndings_.push_back(std::move(*ending));
  }
}

std::optional<Failure> Search::nextLeftOver() {
  for (unsigned job = 0; job < workers_.size(); ++job) {
    if (std::optional<Failure> ending = finish(job)) return ending;
  }
  for (; !taintedEndings_.empty(); taintedEndings_.pop_front()) {
    Failure& ending = taintedEndings_.front();
    std::vector<Case> cases = ending.history;
    cases.push_back(ending.trial.asked);
    Trial again = runLastOf(cases, *workers_[0].subject, plan_, Patience::ToTheEnd);
    if (again.failed()) {
      postponed_.push_back({std::move(again), std::move(ending.history)});
    } else {
      account_.enter(ending.trial, Fate::Limit);
    }
  }
  if (postponed_.empty()) return std::nullopt;
  Failure first = std::move(postponed_.front());
  postponed_.pop_front();
  return first;
}

/// Trouble at the end is charged to the last case that the machine answered.
std::optional<Failure> Search::finish(unsigned job) {
  std::optional<Reply> ending = workers_[job].subject->finish();
  std::vector<Case> history = ending ? historyOf(job) : std::vector<Case>();
  workers_[job].answered.clear();
  if (job == 0) answeredFirst_.clear();
  if (history.empty()) return std::nullopt;
  Trial last = askOracle(std::move(history.back()), plan_);
  history.pop_back();
  last.outcome = std::get<Failed>(ending->response);
  last.reply = hearingOf(*ending);
  return Failure{std::move(last), std::move(history)};
}

std::vector<Case> Search::historyOf(unsigned job) const {
  std::vector<Case> history = job == 0 ? answeredFirst_ : std::vector<Case>();
  for (const auto [slot, squeeze] : workers_[job].answered)
    history.push_back(source_.at(slot, squeeze));
  return history;
}

void Search::accept() {
  if (!failed_) return;
  count(*failed_);
  if (failed_->asked.isStored()) stored_.pop_front();
  failed_.reset();
}

void Search::setAside() {
  // An edge stays first in line, and is cut to the new bounds.
  if (failed_ && failed_->draw) {
    tally_.count(Verdict::Inconclusive, 0);
    slots_.makeUp(failed_->draw->slot);
  }
  failed_.reset();
}

void Search::retry() {
  if (failed_ && failed_->draw) slots_.putBack(failed_->draw->slot);
  failed_.reset();
}

void Search::runStored() {
  for (; !stored_.empty(); stored_.pop_front()) {
    const Case& asked = stored_.front();
    const Attempt made{plan_.supply.domain.contains(asked.closure)
                           ? runTrial(asked, *workers_[0].subject, plan_, patience_)
                           : Trial{asked}};
    record(made, 0);
    if (made.failed()) return;
    if (made.is<Agreed>()) continue;
    tally_.report().warnings.push_back(whyUntested(made, plan_));
    leftStoredUnanswered_ = leftStoredUnanswered_ || made.expected;
  }
}

/// Goes on past `tests`, and asks the machine only what adds to the evidence.
void Search::gatherEvidence(const Deadline& deadline) {
  // Small closures come in long runs of one shape.
  const std::uint64_t mostInVain =
      plan_.supply.generator == Generator::Exhaustive ? 100'000 : 3'000;
  for (std::uint64_t inVain = 0;
       inVain < mostInVain && !failed_ && evidence_.isLacking() && !deadline.hasPassed();
       ++inVain) {
    Attempt made = drawWithinBounds(slots_.takeExtra());
    if (!made.expected) evidence_.note(made, false);
    if (!made.expected || !evidence_.wouldGrowBy(made)) continue;
    askMachine(made, *workers_[0].subject, plan_, patience_);
    record(made, 0);
    // An answer without a count adds nothing, and must not keep the run going for ever.
    if (!made.costs || made.costs->byMachine > 0U) inVain = 0;
  }
}

/// Random cases gather near powers of two, so alone they would not hold a machine to a bound.
void Search::probeEdges(const Deadline& deadline) {
  while (!edges_.empty() && !failed_ && !deadline.hasPassed()) {
    if (const Size mark = edges_.front().highestWithin(bounds_); mark > 0) {
      const Attempt made{
          runTrial(edges_.front().caseAt(mark), *workers_[0].subject, plan_, patience_)};
      if (made.failed()) return record(made, 0);
      if (made.is<Declined>()) account_.enterDecline(made);
      answeredFirst_.push_back(made.asked);
    }
    edges_.pop_front();
  }
}

Search::Attempt Search::drawWithinBounds(std::uint64_t slot) const {
  for (unsigned squeeze = 0;; ++squeeze) {
    Attempt made{askOracle(source_.at(slot, squeeze), plan_), Draw{slot, squeeze}};
    if ((!made.expected && !made.asked.isUnspellable) ||
        (isWithin(made, bounds_, plan_) && !isTooLongInUnary(made, plan_)))
      return made;
    if (squeeze == CaseSource::mostSqueeze || made.asked.source == Generator::Exhaustive)
      return {{.asked = made.asked, .outcome = Inconclusive{Inconclusive::Cause::OutOfBounds}},
              made.draw};
  }
}

void Search::prepare() {
  for (Worker& worker : workers_) worker.subject->prepare();
}

void Search::foresee(const std::vector<std::uint64_t>& block, unsigned job) {
  std::deque<Attempt>& foreseen = workers_[job].foreseen;
  foreseen.clear();
  std::vector<Case> coming;
  for (std::size_t i = job; i < block.size(); i += workers_.size()) {
    const Attempt& made = foreseen.emplace_back(drawWithinBounds(block[i]));
    if (made.expected) coming.push_back(made.asked);
  }
  workers_[job].subject->prefetch(coming);
}

Search::Attempt Search::attempt(std::uint64_t slot, unsigned job) {
  std::deque<Attempt>& foreseen = workers_[job].foreseen;
  Attempt made = foreseen.empty() ? drawWithinBounds(slot) : std::move(foreseen.front());
  if (!foreseen.empty()) foreseen.pop_front();
  askMachine(made, *workers_[job].subject, plan_, patience_);
  if (!made.is<Agreed>() || countsRules(report().coverage)) return made;
  // Left to `record`, this work and the freeing of nodes would hold up all other jobs.
  made.digest = digestOf(made);
  made.asked = {{}, made.asked.source};
  made.expected->term = {};
  made.reply = {};
  return made;
}

Search::Digest Search::digestOf(const Trial& trial) const {
  return {trial.asked.closure.size(), looksUpEntry(trial.asked.closure),
          exercise_.featuresOf(trial), account_.slowCases.timingOf(trial)};
}

void Search::record(const Attempt& made, unsigned job) {
  std::deque<Draw>& answered = workers_[job].answered;
  if (made.failed()) {
    failed_ = made;
    account_.slowCases.note(made);
    historyOfFailed_ = made.reply.earlier.empty() ? historyOf(job) : made.reply.earlier;
    return;
  }
  count(made);
  if (made.expected && made.draw) answered.push_back(*made.draw);
  if (made.expected && !made.draw) answeredFirst_.push_back(made.asked);
  if (answered.size() > longestHistory) answered.pop_front();
}

void Search::postpone(const Attempt& failed, unsigned job) {
  postponed_.push_back(
      {failed, failed.reply.earlier.empty() ? historyOf(job) : failed.reply.earlier});
}

void Search::count(const Attempt& made) {
  const Digest digest = made.digest ? *made.digest : digestOf(made);
  Report& counts = tally_.report();
  tally_.count(made.verdict(), made.expected ? made.expected->betaSteps : 0);
  counts.declined += made.is<Declined>() ? 1 : 0;
  if (made.is<Declined>())
    made.asked.isStored() ? account_.enter(made, Fate::NoVerdict) : account_.enterDecline(made);
  counts.uncomparable += made.isInconclusiveFor(Inconclusive::Cause::Uncomparable) ? 1 : 0;
  evidence_.note(made, digest.looksUpEntry);
  exercise_.note(digest.features);
  account_.slowCases.note(digest.timing);
  if (made.verdict() != Verdict::Inconclusive)
    cover(made.asked, digest.size, plan_.claim.strategy, counts.coverage);
}

Report Search::conclusion() const {
  Report concluded = report();
  concluded.coverage.countedSharing = evidence_.countedSharing();
  if (plan_.generates()) concluded.coverage.neverExercised = exercise_.undone();
  std::string reason = plan_.generates() ? evidence_.shortfall(time_.hasPassed()) : "";
  if (reason.empty())
    reason = tally_.shortfall(time_.hasPassed() && concluded.tests < plan_.schedule.tests);
  if (leftStoredUnanswered_) {
    reason =
        "the machine gave no usable answer to a stored case; mend it, or take the case out of " +
        plan_.spell({plan_.replay ? "--replay" : "--regressions"});
  }
  if (workers_[0].subject->hidesEnding()) {
    concluded.warnings.push_back(
        "the machine did not exit at the end of its input, so a crash or a leak there would not "
        "show; if it is only slow, raise " +
        plan_.spell({"--timeout"}));
  }
  conclude(concluded, reason);
  return concluded;
}

}  // namespace closurecheck::detail
