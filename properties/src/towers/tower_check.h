#pragma once

#include "engine/src/check.h"
#include "tower_kind.h"

namespace closurecheck::detail {

/// The engine's check, on towers and through their judge.
class TowerCheck {
 public:
  TowerCheck(const SubjectMaker& machine, const ClosureKind& closures, bool hasCounts,
             double searched, const Extent& bounds, std::vector<CasePtr> stored);

  /// After a failure it also times lower towers of the same context.
  void run(const std::function<void()>& onFault);
  Findings findings();
  void addTo(Report& report, const std::optional<Witness>& witness) const;

 private:
  const SubjectMaker& machine_;
  TowerKind kind_;
  Account account_{kind_.settings};
  /// The log up to the verdict.
  TowerLog log_;
  std::vector<TimeAtHeight> times_;

 public:
  Check check;
};

}  // namespace closurecheck::detail
