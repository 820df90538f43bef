#include "towers.h"

namespace closurecheck::detail {

TowerCheck::TowerCheck(const SubjectMaker& machine, const ClosureKind& closures, bool hasCounts,
                       double searched, const Extent& bounds, std::vector<CasePtr> stored)
    : machine_(machine),
      kind_(closures, hasCounts, searched),
      check_(
          {kind_,
           [this, bounds] { return towerJudge(machine_(kind_.closures), kind_, account_, bounds); },
           kind_.settings},
          account_, std::move(stored)) {}

void TowerCheck::run(const std::function<void()>& onFault) {
  constexpr double longestTimed = 1;
  constexpr Size stride = 2;
  check_.run([&] {
    log_ = kind_.log;
    onFault();
  });
  const std::optional<Witness> witness = check_.findings().witness;
  const Tower* tower = witness ? towerOf(witness->trial) : nullptr;
  if (tower == nullptr || witness->trial.actual || !witness->trial.failedAs(FailureKind::Cost))
    return;
  const std::unique_ptr<Subject> machine = machine_(kind_.closures);
  const Wait wait{.timeout = std::min(kind_.closures.plan().runner.timeout, longestTimed)};
  const Deadline deadline = check_.clock().upTo();
  warmUp(*machine, kind_);
  for (Size height = stride; height < tower->height && !deadline.hasPassed(); height += stride) {
    kind_.settings.hooks.report("timing heights", height);
    const Trial trial = machine->ask(kind_.byNeed(kind_.caseOf(tower->withHeight(height))), wait);
    if (!trial.is<Agreed>()) return;
    times_.push_back({height, trial.reply.seconds});
  }
}

Findings TowerCheck::findings() {
  Findings found = check_.findings();
  if (!found.witness) log_ = kind_.log;
  if (log_.limit) found.limits.push_back(*log_.limit);
  return found;
}

void TowerCheck::addTo(Report& report, const std::optional<Witness>& witness) const {
  report.coverage.towers = log_.climbed;
  const Tower* tower = witness ? towerOf(witness->trial) : nullptr;
  if (tower == nullptr || !report.counterexample->sharing) return;
  LostSharing& loss = *report.counterexample->sharing;
  loss.context = tower->context;
  loss.height = tower->height;
  loss.times = times_;
}

}  // namespace closurecheck::detail
