#include "run/search.h"

#include <algorithm>

#include "closurecheck/print.h"
#include "closurecheck/reference.h"
#include "oracle/expectation.h"
#include "os/parallel.h"

namespace closurecheck::detail {
namespace {

constexpr std::size_t longestHistory = 100'000;
/// A reference machine costs as much as the rest of a case, so only the first cases count rules.
constexpr std::uint64_t largestRulesSample = 300;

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

}  // namespace

Search::Search(const Subjects& subjects, const Plan& plan, Patience patience)
    : plan_(plan), patience_(patience), source_(plan.supply, plan.wire), time_(plan.schedule.time) {
  for (unsigned job = 0; job < plan.schedule.jobs; ++job) workers_.push_back({subjects(plan)});
  report_.seed = plan.supply.seed;
}

std::optional<Failure> Search::run(const std::vector<Case>& stored) {
  const Domain domain = plan_.supply.domain;
  for (const Case& next : stored) {
    const Trial trial = domain.contains(next.closure)
                            ? runTrial(next, *workers_[0].subject, plan_, patience_)
                            : Trial{next};
    record(trial);
    if (trial.verdict() == Verdict::Inconclusive)
      report_.warnings.push_back(whyUntested(trial, plan_));
    if (trial.failed()) return Failure{trial, storedSoFar_};
    if (trial.expected) storedSoFar_.push_back(next);
  }
  if (!plan_.replay) runGenerated();
  if (!failure_)
    concludeWithoutFailure(report_, metBetaStep_,
                           time_.hasPassed() && report_.tests < plan_.schedule.tests);
  return failure_;
}

void Search::runGenerated() {
  const std::uint64_t tests = plan_.schedule.tests;
  const std::size_t blockSize = plan_.schedule.jobs == 1 ? 1 : 256 * plan_.schedule.jobs;
  std::vector<std::uint64_t> block;
  const auto add = [&](std::uint64_t slot) {
    block.push_back(slot);
    if (block.size() < blockSize) return;
    runBlock(block);
    block.clear();
  };
  for (std::uint64_t slot = 0; slot < tests && !isOver(); ++slot) {
    if (isInShard(slot, plan_.schedule.shard)) add(slot);
  }
  // A replacement stays in its slot's shard, and comes from the next generator of the mix.
  const bool sameTurn =
      tests % CaseSource::period == 0 && plan_.supply.generator != Generator::Exhaustive;
  const std::uint64_t stride = tests + (sameTurn ? 1 : 0);
  while (!isOver()) {
    runBlock(std::exchange(block, {}));
    if (unsettled_.empty()) return;
    for (const std::uint64_t slot : std::exchange(unsettled_, {})) {
      if (!isOver()) add(slot + stride);
    }
  }
}

void Search::runBlock(const std::vector<std::uint64_t>& slots) {
  std::vector<std::optional<Trial>> trials(slots.size());
  std::atomic<std::size_t> end = slots.size();
  inParallel(plan_.schedule.jobs, [&](unsigned job) {
    for (std::size_t i = job; i < end && !time_.hasPassed(); i += plan_.schedule.jobs) {
      trials[i] = runTrial(source_.at(slots[i]), *workers_[job].subject, plan_, patience_);
      if (!trials[i]->failed()) continue;
      // Earlier slots still run, so the first failure is the same for any number of jobs.
      for (std::size_t seen = end; i < seen && !end.compare_exchange_weak(seen, i);) continue;
    }
  });
  for (std::size_t i = 0; i < slots.size() && !failure_ && !isHopeless(report_); ++i) {
    if (!trials[i]) continue;
    record(*trials[i]);
    std::deque<std::uint64_t>& answered = workers_[i % plan_.schedule.jobs].slots;
    if (trials[i]->verdict() == Verdict::Inconclusive) unsettled_.push_back(slots[i]);
    if (trials[i]->failed()) {
      failure_ =
          Failure{*trials[i], i % plan_.schedule.jobs == 0 ? storedSoFar_ : std::vector<Case>()};
      for (const std::uint64_t slot : answered) failure_->history.push_back(source_.at(slot));
    }
    if (trials[i]->expected) answered.push_back(slots[i]);
    if (answered.size() > longestHistory) answered.pop_front();
  }
  plan_.hooks.report("testing", report_.tests);
}

void Search::record(const Trial& trial) {
  metBetaStep_ = metBetaStep_ || (trial.expected && trial.expected->betaSteps > 0);
  if (trial.verdict() == Verdict::Inconclusive) {
    ++report_.inconclusive;
    report_.declined += trial.is<Declined>() ? 1 : 0;
    return;
  }
  countConclusive(report_, trial.expected->betaSteps);
  ++report_.coverage
        .cases[std::string(trial.asked.isStored() ? "stored" : name(trial.asked.source))];
  ++report_.coverage.sizes[trial.asked.closure.size()];
  if (report_.coverage.rulesSample < largestRulesSample) countRules(trial.asked.closure);
}

void Search::countRules(const Closure& closure) {
  const Strategy strategy = plan_.claim.strategy;
  const Reference machine = strategy == Strategy::WeakHead      ? Reference::Krivine
                            : strategy == Strategy::CallByValue ? Reference::Cek
                                                                : Reference::U;
  const MachineRun result = closurecheck::run(
      machine, closure,
      {.strategy = strategy == Strategy::Applicative ? Strategy::Normal : strategy,
       .limits = {.work = 10'000}});
  auto& rules = report_.coverage.rules;
  if (rules.empty()) {
    for (const std::string_view rule : rulesOf(machine)) rules.emplace_back(rule, 0);
  }
  for (std::size_t i = 0; i < rules.size(); ++i) rules[i].second += result.ruleCounts[i];
  ++report_.coverage.rulesSample;
}

}  // namespace closurecheck::detail
