#include "engine.h"

#include <cstdio>

#include "cases/regressions.h"
#include "closurecheck/detail/files.h"
#include "closurecheck/print.h"
#include "investigation.h"
#include "tower_search.h"

namespace closurecheck::detail {
namespace {

std::vector<Case> writtenCases(const Plan& plan) {
  if (!plan.replay) {
    return plan.regressions ? readRegressions(*plan.regressions, plan.wire) : std::vector<Case>();
  }
  const Case replayed = readCase(*plan.replay, plan.wire, "--replay", 1);
  const Domain domain = plan.supply.domain;
  if (domain.contains(replayed.closure)) return {replayed};
  throw InvalidArgument(abbreviate(replayed.closure, 100) + " is not among the " +
                        name(domain.family()) +
                        (domain.entries == Entries::Values ? " whose entries are values" : "") +
                        " that this check gives a machine");
}

std::vector<Case> storedCases(const Plan& plan) {
  std::vector<Case> cases;
  for (const Case& written : writtenCases(plan)) {
    for (Case& spelled : allSpellingsOf(written, plan.wire)) cases.push_back(std::move(spelled));
  }
  return cases;
}

/// Takes out the stored cases that only sharing finishes.
std::vector<Case> takeTowers(std::vector<Case>& stored, const Plan& plan) {
  const auto isForOracle = [&](const Case& one) {
    return !plan.claim.sharing || !plan.supply.domain.contains(one.closure) || one.isUnspellable ||
           !onlySharingFinishes(one.closure, plan.claim.strategy);
  };
  const auto first = std::stable_partition(stored.begin(), stored.end(), isForOracle);
  std::vector<Case> towers(first, stored.end());
  stored.erase(first, stored.end());
  return towers;
}

class Check {
 public:
  Check(const Machine& machine, const Plan& plan)
      : machine_(machine),
        plan_(plan),
        stored_(storedCases(plan)),
        storedTowers_(takeTowers(stored_, plan)),
        finder_(machine.subjects, plan, stored_) {}

  Report run() {
    try {
      search();
      if (plan_.claim.sharing && !investigation_) climbTowers();
    } catch (const Cancelled&) {
      throw Cancelled(finish(true));
    } catch (const std::exception& error) {
      if (!investigation_) throw;
      report_.warnings.push_back(std::string("the work on this counterexample ended early: ") +
                                 error.what());
    }
    return finish(false);
  }

 private:
  void search() {
    while (const std::optional<Fault> fault = finder_.next()) {
      const ShrinkClock clock(plan_, start_.elapsed());
      const Trial& trial = fault->failure.trial;
      const bool mayBeAccident =
          !fault->alone && trial.failedAs(FailureKind::Timeout) && account().doubt().empty();
      if (!mayBeAccident)
        accept(fault->alone.value_or(Reproduction{trial, Repeats::Sometimes}), clock);
      if (!fault->alone) {
        const Deadline deadline = clock.upTo(1);
        Reproduction again =
            reproduceWithHistory(fault->failure, *machine_.subjects(plan_), plan_, deadline);
        // One time-out that cannot be repeated may be a busy computer, or a race in the machine.
        if (mayBeAccident && again.repeats == Repeats::Sometimes) {
          account().enterDoubt(
              trial, "the machine timed out once but not again; if the computer was busy, raise " +
                         plan_.spell({"--timeout"}));
          finder_.search().retry();
          continue;
        }
        if (mayBeAccident) accept(again, clock);
        investigation_.emplace(std::move(again), machine_, plan_, clock);
        isHistoryCutShort_ = deadline.hasPassed();
      }
      return investigation_->run(finder_);
    }
    report_ = finder_.search().conclusion();
  }

  Account& account() { return finder_.search().account(); }

  /// From here on the run has failed, and the user knows.
  void accept(const Reproduction& found, const ShrinkClock& clock) {
    finder_.search().accept();
    report_ = finder_.search().report();
    announce(found, clock);
  }

  /// What the machine does while a counterexample is shrunk belongs to that counterexample.
  void closeAccount() {
    if (std::exchange(isAccountClosed_, true)) return;
    if (const std::optional<BatchLimit> limit = finder_.search().batchLimit()) {
      const Trial beyond{.asked = {},
                         .reply = hearingOf(limit->beyond),
                         .outcome = std::get<Failed>(limit->beyond.response)};
      account().enter(beyond, Fate::Limit, limit->instances);
      otherLimits_.push_back({Dimension::Batch, limit->largest, describeLimit(beyond)});
    }
    if (towers_ && towers_->limit()) otherLimits_.push_back(*towers_->limit());
    report_.trouble = account().entries(finder_.limits().bounds());
  }

  void announce(const Reproduction& found, const ShrinkClock& clock) {
    account().close(found.trial, [&](const Trial& open) { return finder_.limits().isPast(open); });
    closeAccount();
    plan_.hooks.latest->advice.clear();
    wasStored_ = found.trial.asked.isStored();
    investigation_.emplace(found, machine_, plan_, clock);
    if (plan_.replay) return;
    Report early = report_;
    early.verdict = Verdict::Failed;
    early.counterexample = investigation_->counterexample();
    if (plan_.hooks.onFailure) return plan_.hooks.onFailure(early);
    std::fputs(early.announcement().c_str(), stderr);
  }

  void climbTowers() {
    if (!plan_.generates() && stored_.empty() && !storedTowers_.empty()) conclude(report_, "");
    // Counts spare a function the child process. A command's may leave out where the time goes.
    const bool hasCounts = finder_.search().countsShowSharing();
    if (!report_ || (hasCounts && plan_.target != Target::Command && storedTowers_.empty())) return;
    towers_.emplace(machine_, plan_, account(), finder_.limits().bounds());
    const bool hasFallen = towers_->search(
        storedTowers_, hasCounts,
        Deadline(plan_.schedule.time.value_or(Deadline().remaining()) - start_.elapsed()));
    report_.coverage.towers = towers_->climbed();
    report_.tests += towers_->climbed() + (hasFallen ? 1 : 0);
    if (!hasFallen) return conclude(report_, towers_->shortfall());
    const ShrinkClock clock(plan_, start_.elapsed());
    announce({towers_->fall()->trial}, clock);
    if (towers_->fall()->isLow) return investigation_->run(finder_);
    towers_->investigate(clock);
  }

  Report finish(bool isInterrupted) {
    if (isInterrupted && !investigation_) {
      if (!towers_) report_ = finder_.search().report();
      report_.verdict = Verdict::Inconclusive;
      report_.reason = "the check was interrupted";
      if (const std::optional<Trial>& trial = finder_.unconfirmed()) {
        report_.reason += " before this failure was confirmed";
        wasStored_ = trial->asked.isStored();
        investigation_.emplace(Reproduction{*trial}, machine_, plan_, ShrinkClock(plan_, 0));
      }
    }
    if (investigation_) addCounterexample(isInterrupted);
    closeAccount();
    // A demand that was declined says more than the lack of evidence that comes of it.
    if (!investigation_ && !isInterrupted && !account().doubt().empty())
      conclude(report_,
               account().doubt() + (report_.reason.empty() ? "" : "; and " + report_.reason));
    report_.warnings.insert(report_.warnings.end(), plan_.warnings.begin(), plan_.warnings.end());
    if (isRegressionFileMissing())
      report_.warnings.push_back("the regression file " + *plan_.regressions +
                                 " does not exist; the first counterexample will create it");
    if (std::string slow = account().slowCases.warning(); !slow.empty() && !investigation_)
      report_.warnings.push_back(std::move(slow));
    report_.limits = finder_.limits().limits();
    report_.limits.insert(report_.limits.end(), otherLimits_.begin(), otherLimits_.end());
    report_.seconds = start_.elapsed();
    return report_;
  }

  bool isRegressionFileMissing() const {
    return plan_.regressions && !plan_.replay && !investigation_ && !fileExists(*plan_.regressions);
  }

  void addCounterexample(bool isInterrupted) {
    report_.verdict = Verdict::Failed;
    const bool isTower = towers_ && towers_->fall() && !towers_->fall()->isLow;
    if (isTower)
      investigation_.emplace(Reproduction{towers_->fall()->trial}, machine_, plan_,
                             ShrinkClock(plan_, 0));
    Counterexample& found = report_.counterexample.emplace(investigation_->counterexample());
    if (isTower) towers_->addFindings(found);
    found.isCutShort = found.isCutShort || isHistoryCutShort_ || isInterrupted;
    if (plan_.regressions && !wasStored_ && found.repeats != Repeats::AfterEarlier)
      keep(investigation_->smallest().trial);
    if (isInterrupted) {
      report_.warnings.emplace_back(
          "the check was interrupted, so this is only the smallest case so far");
    } else if (found.isCutShort) {
      report_.warnings.push_back("shrinking, proof and hints were cut short by the clock; raise " +
                                 plan_.spell({"--shrink-time"}) + ", or set it to 0 for no bound");
    }
  }

  void keep(const Trial& failed) {
    constexpr std::size_t widestExpected = 60;
    const std::string comment = std::string(name(failed.failure().kind)) + " under " +
                                std::string(name(plan_.claim.strategy)) + "; expected " +
                                abbreviate(failed.expected->term, widestExpected);
    try {
      addRegression(*plan_.regressions, failed.asked, comment, plan_.wire);
    } catch (const Error& error) {
      report_.warnings.push_back(std::string("the counterexample was not stored: ") + error.what());
    }
  }

  const Machine& machine_;
  const Plan& plan_;
  std::vector<Case> stored_;
  std::vector<Case> storedTowers_;
  Deadline start_;
  FaultFinder finder_;
  std::optional<Investigation> investigation_;
  std::optional<TowerSearch> towers_;
  Report report_;
  bool wasStored_ = false;
  /// Those of batches and towers.
  std::vector<MachineLimit> otherLimits_;
  bool isAccountClosed_ = false;
  bool isHistoryCutShort_ = false;
};

}  // namespace

Report runCheck(const Machine& machine, const Plan& plan) { return Check(machine, plan).run(); }

}  // namespace closurecheck::detail
