#include "engine.h"

#include <cstdio>

#include "cases/regressions.h"
#include "closurecheck/detail/files.h"
#include "closurecheck/print.h"
#include "investigation.h"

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

class Check {
 public:
  Check(const Machine& machine, const Plan& plan)
      : machine_(machine), plan_(plan), stored_(storedCases(plan)) {}

  Report run() {
    try {
      if (!searchFor(Patience::Normal) && finder_->search().leaks()) traceLeak();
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
  /// Says whether it found a fault.
  bool searchFor(Patience patience) {
    finder_.emplace(machine_.subjects, plan_, stored_, patience);
    while (const std::optional<Fault> fault = finder_->next()) {
      const ShrinkClock clock(plan_, start_.elapsed());
      const Trial& trial = fault->failure.trial;
      const bool mayBeAccident =
          !fault->alone && trial.failedAs(FailureKind::Timeout) && !forgaveTimeout_;
      if (!mayBeAccident)
        accept(fault->alone.value_or(Reproduction{trial, Repeats::Sometimes}), clock);
      if (!fault->alone) {
        const Deadline deadline = clock.upTo(1);
        Reproduction again =
            reproduceWithHistory(fault->failure, *machine_.subjects(plan_), plan_, deadline);
        // One time-out that cannot be repeated is more likely a busy computer than a fault.
        if (mayBeAccident && again.repeats == Repeats::Sometimes) {
          forgaveTimeout_ = true;
          finder_->search().retry();
          continue;
        }
        if (mayBeAccident) accept(again, clock);
        investigation_.emplace(std::move(again), machine_, plan_, clock);
        isHistoryCutShort_ = deadline.hasPassed();
      }
      investigation_->run(*finder_);
      return true;
    }
    report_ = finder_->search().conclusion();
    return false;
  }

  /// From here on the run has failed, and the user knows.
  void accept(const Reproduction& found, const ShrinkClock& clock) {
    finder_->search().accept();
    report_ = finder_->search().report();
    wasStored_ = found.trial.asked.isStored();
    investigation_.emplace(found, machine_, plan_, clock);
    if (plan_.replay) return;
    Report early = report_;
    early.verdict = Verdict::Failed;
    early.counterexample = investigation_->counterexample();
    if (plan_.hooks.onFailure) return plan_.hooks.onFailure(early);
    std::fputs(early.announcement().c_str(), stderr);
  }

  /// A leak checker is too slow to ask after every case, until it is known to find something.
  void traceLeak() {
    if (searchFor(Patience::Audited)) return;
    report_.verdict = Verdict::Failed;
    report_.reason =
        "the machine leaks memory, though no single case does; run it without .isolate to see "
        "where";
  }

  Report finish(bool isInterrupted) {
    if (isInterrupted && !investigation_) {
      report_ = finder_->search().report();
      report_.reason = "the check was interrupted";
      if (const std::optional<Trial>& trial = finder_->unconfirmed()) {
        report_.reason += " before this failure was confirmed";
        wasStored_ = trial->asked.isStored();
        investigation_.emplace(Reproduction{*trial}, machine_, plan_, ShrinkClock(plan_, 0));
      }
    }
    if (investigation_) addCounterexample(isInterrupted);
    if (forgaveTimeout_)
      report_.warnings.emplace_back(
          "an answer timed out once but not again, so its case was tried anew");
    report_.warnings.insert(report_.warnings.end(), plan_.warnings.begin(), plan_.warnings.end());
    if (isRegressionFileMissing())
      report_.warnings.push_back("the regression file " + *plan_.regressions +
                                 " does not exist; the first counterexample will create it");
    report_.limits = finder_->limits().limits();
    report_.seconds = start_.elapsed();
    return report_;
  }

  bool isRegressionFileMissing() const {
    return plan_.regressions && !plan_.replay && !investigation_ && !fileExists(*plan_.regressions);
  }

  void addCounterexample(bool isInterrupted) {
    report_.verdict = Verdict::Failed;
    Counterexample& found = report_.counterexample.emplace(investigation_->counterexample());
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
  Deadline start_;
  std::optional<FaultFinder> finder_;
  std::optional<Investigation> investigation_;
  Report report_;
  bool wasStored_ = false;
  bool forgaveTimeout_ = false;
  bool isHistoryCutShort_ = false;
};

}  // namespace

Report runCheck(const Machine& machine, const Plan& plan) { return Check(machine, plan).run(); }

}  // namespace closurecheck::detail
