#include <algorithm>

#include "towers.h"

namespace closurecheck::detail {

namespace {

class TowerRun final : public ClosureRun {
 public:
  using ClosureRun::ClosureRun;

 private:
  void check() override {
    std::vector<CasePtr> closures;
    std::vector<CasePtr> towers;
    for (const CasePtr& one : storedClosures()) {
      auto& ofItsKind = onlySharingFinishes(caseOf(*one), plan_) ? towers : closures;
      ofItsKind.push_back(one);
    }
    const bool hasOnlyTowers = !plan_.settings.generates() && closures.empty() && !towers.empty();
    checkClosures(std::move(closures));
    if (hasOnlyTowers) findings_.shortfall = {};
    // Enough counts settle it for a function. A command gets towers anyway, since its count may
    // leave
    // out where its time goes.
    const bool isSettled =
        findings_.hasEnoughCounted && plan_.target != Target::Command && towers.empty();
    if (!findings_.witness && findings_.shortfall.empty() && !isSettled)
      checkTowers(std::move(towers));
  }

  void checkTowers(std::vector<CasePtr> stored) {
    ofClosures_ = findings_;
    TowerKind& towers = towers_.emplace(kind_, findings_.hasEnoughCounted, start_.elapsed());
    Setup setup{towers, {}, towers.settings};
    setup.subjects = [&] {
      return towerJudge(machine_.guarded(kind_), towers, *setup.account, ofClosures_.bounds);
    };
    runEngine(setup, std::move(stored));
    if (!findings_.witness) return;
    const Trial& failed = findings_.witness->trial;
    // A low tower is a closure like any other.
    if (failed.kind == &kind_) explainWitness();
    const Tower* tower = towerOf(failed);
    if (tower != nullptr && !failed.actual && failed.failedAs(FailureKind::Cost))
      timeLowerTowers(*tower);
  }

  void timeLowerTowers(const Tower& tower) {
    constexpr double longestTimed = 1;
    constexpr Size stride = 2;
    const std::unique_ptr<Subject> machine = machine_.guarded(kind_);
    const Wait wait{.timeout = std::min(plan_.runner.timeout, longestTimed)};
    const Deadline deadline = findings_.clock->upTo();
    warmUp(*machine, *towers_);
    for (Size height = stride; height < tower.height && !deadline.hasPassed(); height += stride) {
      plan_.settings.hooks.report("timing heights", height);
      const Trial trial =
          machine->ask(towers_->byNeed(towers_->caseOf(tower.withHeight(height))), wait);
      if (!trial.is<Agreed>()) return;
      times_.push_back({height, trial.reply.seconds});
    }
  }

  Findings withEarlier(Findings latest) override {
    if (!towers_) return latest;
    if (!log_) log_ = towers_->log;
    if (log_->limit) latest.limits.push_back(*log_->limit);
    Findings all = ofClosures_;
    all.append(std::move(latest));
    return all;
  }

  void addCoverage(const Findings& found, Coverage& coverage) const override {
    ClosureRun::addCoverage(found, coverage);
    if (log_) coverage.towers = log_->climbed;
  }

  void describe(const Witness& witness, Counterexample& found) const override {
    ClosureRun::describe(witness, found);
    const Tower* tower = towerOf(witness.trial);
    if (tower == nullptr || !found.sharing) return;
    found.sharing->context = tower->context;
    found.sharing->height = tower->height;
    found.sharing->times = times_;
  }

  Findings ofClosures_;
  std::optional<TowerKind> towers_;
  /// As it was when the verdict came in, and so without what minimising has added.
  std::optional<TowerLog> log_;
  std::vector<TimeAtHeight> times_;
};

}  // namespace

Report checkWithTowers(const Machine& machine, const ClosureKind& kind, OptionFinder findOptions) {
  return TowerRun(machine, kind, std::move(findOptions)).run();
}

}  // namespace closurecheck::detail
