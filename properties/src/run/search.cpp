#include "run/search.h"

#include <algorithm>

#include "closurecheck/print.h"
#include "coverage.h"
#include "oracle/expectation.h"
#include "os/parallel.h"

namespace closurecheck::detail {
namespace {

constexpr std::size_t longestHistory = 100'000;

/// A user who stored a case expects it to be tested, so must hear when it was not.
std::string whyUntested(const Trial& trial, const Plan& plan) {
  std::string reason = trial.expected ? "it was declined, or has no normal form to compare"
                                      : "it is outside the class of this run";
  if (const auto* open = std::get_if<Inconclusive>(&trial.outcome);
      open != nullptr && open->limit) {
    const Limits limits = limitsFor(trial.asked, plan.claim);
    const bool hasOption = open->limit == Limit::Fuel || open->limit == Limit::Size;
    reason = hasOption ? describe(*open->limit, limits) : reasonFor(*open->limit, limits).cause;
  }
  return abbreviate(trial.asked.closure, 60) + " was not tested: " + reason;
}

/// A replacement comes from the next generator of the mix.
std::uint64_t strideOf(const Plan& plan) {
  const std::uint64_t tests = plan.schedule.tests;
  const bool sameTurn =
      tests % CaseSource::period == 0 && plan.supply.generator != Generator::Exhaustive;
  return tests + (sameTurn ? 1 : 0);
}

}  // namespace

Search::Search(const Subjects& subjects, const Plan& plan, Patience patience)
    : plan_(plan),
      patience_(patience),
      source_(plan.supply, plan.wire),
      time_(plan.schedule.time),
      slots_(plan.schedule, strideOf(plan)),
      tally_(plan.supply.seed),
      evidence_(plan) {
  for (unsigned job = 0; job < plan.schedule.jobs; ++job) workers_.push_back({subjects(plan)});
}

std::optional<Failure> Search::run(const std::vector<Case>& stored) {
  const Domain domain = plan_.supply.domain;
  for (const Case& next : stored) {
    const Trial trial = domain.contains(next.closure)
                            ? runTrial(next, *workers_[0].subject, plan_, patience_)
                            : Trial{next};
    count(trial);
    leftStoredUnanswered_ =
        leftStoredUnanswered_ || (trial.expected && trial.verdict() == Verdict::Inconclusive);
    if (trial.verdict() == Verdict::Inconclusive)
      tally_.report().warnings.push_back(whyUntested(trial, plan_));
    if (trial.failed()) return Failure{trial, storedSoFar_};
    if (trial.expected) storedSoFar_.push_back(next);
  }
  if (!plan_.replay) searchSlots(*this, slots_, tally_, plan_.schedule.jobs, time_, plan_.hooks);
  if (!failure_ && plan_.generates()) gatherEvidence();
  if (!failure_) conclude(tally_.report(), shortfall());
  return failure_;
}

/// Goes on past `tests`, and asks the machine only what adds to the evidence.
void Search::gatherEvidence() {
  // Small closures come in long runs of one shape.
  const std::uint64_t mostInVain =
      plan_.supply.generator == Generator::Exhaustive ? 100'000 : 3'000;
  for (std::uint64_t inVain = 0;
       inVain < mostInVain && evidence_.isLacking() && !failure_ && !time_.hasPassed(); ++inVain) {
    const std::uint64_t slot = slots_.takeExtra();
    Attempt made{askOracle(source_.at(slot), plan_), slot};
    if (!made.expected) evidence_.note(made);
    if (!made.expected || !evidence_.wouldGrowBy(made)) continue;
    askMachine(made, *workers_[0].subject, plan_, patience_);
    record(made, 0);
    inVain = 0;
  }
}

std::string Search::shortfall() const {
  if (leftStoredUnanswered_)
    return "the machine gave no usable answer to a stored case; mend it, or take the case out of " +
           plan_.spell({plan_.replay ? "--replay" : "--regressions"});
  const std::string lack = plan_.generates() ? evidence_.shortfall(time_.hasPassed()) : "";
  return lack.empty() ? tally_.shortfall(time_.hasPassed() && report().tests < plan_.schedule.tests)
                      : lack;
}

bool Search::leaks() {
  return std::any_of(workers_.begin(), workers_.end(),
                     [](Worker& worker) { return worker.subject->leaks(); });
}

void Search::prepare() {
  for (Worker& worker : workers_) worker.subject->prepare();
}

Search::Attempt Search::attempt(std::uint64_t slot, unsigned job) {
  return {runTrial(source_.at(slot), *workers_[job].subject, plan_, patience_), slot};
}

void Search::record(const Attempt& made, unsigned job) {
  count(made);
  std::deque<std::uint64_t>& answered = workers_[job].slots;
  if (made.failed()) {
    failure_ = Failure{made, job == 0 ? storedSoFar_ : std::vector<Case>()};
    for (const std::uint64_t slot : answered) failure_->history.push_back(source_.at(slot));
  }
  if (made.expected) answered.push_back(made.slot);
  if (answered.size() > longestHistory) answered.pop_front();
}

void Search::count(const Trial& trial) {
  tally_.count(trial.verdict(), trial.expected ? trial.expected->betaSteps : 0);
  tally_.report().declined += trial.is<Declined>() ? 1 : 0;
  tally_.report().uncomparable +=
      trial.isInconclusiveFor(Inconclusive::Cause::Uncomparable) ? 1 : 0;
  evidence_.note(trial);
  if (trial.verdict() != Verdict::Inconclusive)
    cover(trial.asked, plan_.claim.strategy, tally_.report().coverage);
}

}  // namespace closurecheck::detail
