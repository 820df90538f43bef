#include "closurecheck/print.h"
#include "explain/explain.h"
#include "regressions.h"
#include "run.h"
#include "runs.h"
#include "towers/towers.h"

namespace closurecheck::detail {
namespace {

void requireFitToReplay(const std::vector<CasePtr>& replayed, const Domain& domain) {
  constexpr std::size_t widestShown = 100;
  if (replayed.empty()) throw ParseError("--replay", {}, "expected a term or a closure");
  const Closure& closure = caseOf(*replayed[0]).closure;
  if (domain.contains(closure)) return;
  throw InvalidArgument(abbreviate(closure, widestShown) + " is not among the " +
                        name(domain.family()) +
                        (domain.entries == Entries::Values ? " whose entries are values" : "") +
                        " that this check gives a machine");
}

class ClosureRun final : public Run {
 public:
  ClosureRun(const Machine& machine, const ClosureKind& kind)
      : Run(kind.plan()), machine_(machine), kind_(kind) {
    std::vector<CasePtr> all = storedCases(kind_, plan_);
    if (plan_.settings.isReplay) requireFitToReplay(all, plan_.draws.domain);
    std::vector<CasePtr> stored;
    for (CasePtr& one : all) {
      const bool isTower = onlySharingFinishes(caseOf(*one), plan_);
      (isTower ? storedTowers_ : stored).push_back(std::move(one));
    }
    hasOnlyTowers_ = !plan_.settings.generates() && stored.empty() && !storedTowers_.empty();
    closures_.emplace(setupOf(machine_.usual, kind_), account_, std::move(stored));
  }

 private:
  void search() override {
    closures_->run([&] { announce(); });
    if (closures_->hasFault()) {
      if (machine_.guarded && !plan_.given().keepGoing)
        advise(*closures_, machine_, kind_, advice_);
    } else if (plan_.claim.sharing) {
      checkTowers();
    }
  }

  Check& latest() override { return towers_ ? towers_->check() : *closures_; }

  void checkTowers() {
    const Findings first = findings();
    // Counts spare a function the child process. A command's may leave out where the time goes.
    const bool isSettled =
        first.hasEnoughCounted && plan_.target != Target::Command && storedTowers_.empty();
    if (!first.shortfall.empty() || isSettled) return;
    towers_.emplace(machine_.guarded, kind_, first.hasEnoughCounted, start_.elapsed(),
                    closures_->bounds(), storedTowers_);
    towers_->run([&] { announce(); });
    // A low tower is a closure like any other.
    if (const auto witness = towers_->check().findings().witness;
        witness && witness->trial.kind == &kind_)
      advise(towers_->check(), machine_, kind_, advice_);
  }

  Findings findings() override {
    Findings all = closures_->findings();
    if (hasOnlyTowers_ && !all.isInterrupted) all.shortfall.clear();
    if (towers_) all.append(towers_->findings());
    return all;
  }

  Report reportOn(const Findings& all) const override {
    Report report = reportOf(all, kind_, advice_);
    if (towers_) towers_->addTo(report, all.witness);
    return report;
  }

  void store(const Trial& failed, const std::string& file) const override {
    constexpr std::size_t widestExpected = 60;
    addRegression(file, *failed.asked,
                  std::string(name(failed.failure().kind)) + " under " +
                      std::string(name(plan_.claim.strategy)) + "; expected " +
                      abbreviate(expectedOf(failed).reduction.term, widestExpected),
                  kind_);
  }

  const Machine& machine_;
  const ClosureKind& kind_;
  std::optional<Check> closures_;
  std::vector<CasePtr> storedTowers_;
  bool hasOnlyTowers_ = false;
  std::optional<TowerCheck> towers_;
  Counterexample advice_;
};

}  // namespace

Report checkClosures(const Machine& machine, const ClosureKind& kind) {
  return ClosureRun(machine, kind).run();
}

}  // namespace closurecheck::detail
