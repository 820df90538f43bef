#pragma once

#include "account.h"
#include "climber.h"
#include "shrink_clock.h"

namespace closurecheck::detail {

/// The part of `--sharing` that needs no counts: towers, and stored cases like them.
class TowerSearch {
 public:
  /// `bounds` are those that the search has learned.
  TowerSearch(const Machine& machine, const Plan& plan, Account& account, const Extent& bounds)
      : plan_(plan), account_(account), bounds_(bounds), climber_(machine, plan) {}

  struct Fall {
    Trial trial;
    /// Empty for a stored case, and for a low tower, which is shrunk like any case.
    std::optional<Tower> tower = {};
    bool isLow = false;
  };

  /// Says whether the machine failed. `hasCounts` says that its counts are evidence enough.
  bool search(const std::vector<Case>& stored, bool hasCounts, const Deadline& time);
  /// Shrinks the context of the tower that failed, and times it at each height.
  void investigate(const ShrinkClock& clock);

  /// The smallest so far, even if the work was cancelled.
  const std::optional<Fall>& fall() const { return fall_; }
  void addFindings(Counterexample& found) const;
  /// Towers and stored cases that were answered rightly.
  std::uint64_t climbed() const { return climbed_; }
  /// The height past which the machine gives up for the size or the depth of some tower.
  const std::optional<MachineLimit>& limit() const { return limit_; }
  /// Why there is no verdict; empty if the evidence is enough.
  const std::string& shortfall() const { return shortfall_; }

 private:
  void tryTower(const Tower& drawn);
  void tryStored(const Case& stored);
  bool passesLow(const Tower& tower);
  bool note(const Trial& trial, const std::optional<Tower>& tower);
  bool noteRefusal(Trial trial, const Tower& tower, const Climber::Refusal& refusal);
  void shrinkContext(const Deadline& deadline);
  void timeHeights(const Deadline& deadline);
  std::string obstacle() const;

  const Plan& plan_;
  Account& account_;
  Extent bounds_;
  Climber climber_;
  std::optional<Fall> fall_;
  Size foundSize_ = 0;
  std::vector<TimeAtHeight> times_;
  std::uint64_t climbed_ = 0;
  std::uint64_t refused_ = 0;
  bool isTooSlow_ = false;
  std::optional<MachineLimit> limit_;
  std::string complaint_;
  std::string shortfall_;
};

}  // namespace closurecheck::detail
