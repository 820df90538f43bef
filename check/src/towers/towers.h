#pragma once

// The part of `--sharing` that needs no counts. Towers are a kind of case that only call by need
// finishes, and a judge stands between the engine and the machine, since one answer cannot tell
// lost sharing from a slow computer or a small stack.

#include "closurecheck/detail/sharing_shapes.h"
#include "closures/closure_run.h"

namespace closurecheck::detail {

/// Lower ones are for machines that cannot take the first.
inline constexpr std::array<Size, 5> towerHeights{40, 30, 24, 16, 12};

struct TowerCase : ClosureCase {
  using ClosureCase::ClosureCase;

  Tower tower = {};
  /// For a candidate in place of a tower that was not answered: what that failure was put down to.
  std::optional<FailureKind> suspected = {};
};

/// The tower of a trial; null for a stored case or any other closure.
const Tower* towerOf(const Trial& trial);

/// What the judge has seen so far.
struct TowerLog {
  std::uint64_t climbed = 0;
  std::uint64_t refused = 0;
  /// By a machine that needs a new process for each case.
  std::uint64_t starts = 0;
  bool isTooSlow = false;
  bool hasDoubt = false;
  /// The words of the latest refusal.
  std::string complaint = {};
  /// The height past which the machine gives up for the size or the depth of some tower.
  std::optional<MachineLimit> limit = {};
};

class TowerKind final : public CaseKind {
 public:
  /// The search among closures has taken `searched` seconds. `hasCounts` says that the machine's
  /// counts were evidence enough.
  TowerKind(const ClosureKind& kind, bool hasCounts, double searched);

  CasePtr draw(std::uint64_t slot, unsigned halvings) const override;
  Trial expect(CasePtr asked) const override;
  std::string write(const Case& asked) const override { return closures.write(asked); }
  void judge(Trial& trial, const std::string& answer) const override {
    closures.judge(trial, answer);
  }
  /// Shrinks the context, and keeps the height.
  void shrink(const Descent& descent) const override;
  Extent measure(const Trial& trial) const override;
  EvidenceSpec evidence() const override { return {}; }
  FeatureSet featuresOf(const Trial& /*trial*/, const FeatureSet& /*wanted*/) const override {
    return {};
  }
  std::string store(const Case& kept) const override { return closures.store(kept); }
  std::vector<CasePtr> load(std::string_view text, const std::string& file,
                            std::size_t line) const override {
    return closures.load(text, file, line);
  }
  bool isExhausted() const override;
  std::optional<std::string> shortfall() const override;

  CasePtr caseOf(const Tower& tower, std::optional<FailureKind> suspected = {}) const;
  /// The lazy machine says what to expect, even of a tower that is not admitted.
  Trial byNeed(CasePtr asked) const;
  /// Whether a tower can be written, and is within the stated bounds.
  bool fits(const Tower& tower) const;
  /// Whether it and its control fit, and it is steep.
  bool admits(const Tower& tower) const;

  const ClosureKind& closures;
  /// For the check of towers.
  Settings settings;
  TowerLog log;

 private:
  const ClosurePlan& plan_ = closures.plan();
  bool hasCounts_;
  Deadline time_;
};

/// Whether a stored case is for the judge: call by need finishes it, and the oracle cannot.
bool onlySharingFinishes(const ClosureCase& stored, const ClosurePlan& plan);

/// Wraps a machine. Trouble that is no failure goes straight to the account. `bounds` are those
/// that the search among closures has learned.
std::unique_ptr<Subject> towerJudge(std::unique_ptr<Subject> machine, TowerKind& towers,
                                    Account& account, const Extent& bounds);

/// Keeps the start of a process out of the time of the next answer.
void warmUp(Subject& machine, const TowerKind& towers);

/// Checks closures, and then towers unless the counts of a function have been evidence enough.
Report checkWithTowers(const Machine& machine, const ClosureKind& kind, OptionFinder findOptions);

}  // namespace closurecheck::detail
