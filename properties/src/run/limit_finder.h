#pragma once

// A limit is a claim, and stands only once it is tested.
//
// 1. Probes are laid against the machine as far as the troubled case reaches. One that has trouble
//    is bisected, and proves a limit if it passes while small and fails at every size tried past
//    the bound. If it passes there again, or fails within a stated bound, the claim is refuted.
// 2. A probe's own failure stays open until it is past a bound, or is judged like any other.
// 3. After a new bound all probes must pass within it, so that its option will pass too.
// 4. A limit is soft if it depends on the shape of a case, as a full stack does. Only then can a
//    mix of shapes lower it: one that fails alike, and stays near it when shrunk.
// 5. Every budget is counted in cases, and a brief wait is never the only evidence of a time-out.

#include "account.h"
#include "probe.h"
#include "reproduce.h"

namespace closurecheck::detail {

/// Whether a trial failed in a way that size alone could bring on.
bool mayBeLimit(const Trial& trial, const Plan& plan);

class LimitFinder {
 public:
  LimitFinder(const Subjects& subjects, const Plan& plan, Account& account)
      : plan_(plan), account_(account), subject_(subjects(plan)), probes_(probesFor(plan)) {}

  /// The next three throw this, with a probe whose failure can be no limit.
  struct Refuted : Failure {};
  /// Whether the failure is past a limit, which it may have to prove first.
  bool explains(const Reproduction& found);
  /// The next failure of a probe that no limit explains yet.
  std::optional<Failure> nextOpen();
  /// Names the sizes from which cases were declined, or finds that they were demanded.
  void examineDeclines();

  /// The stated bounds and the learned ones together.
  const Extent& bounds() const { return bounds_; }
  bool isPast(const Trial& trial) const;
  std::vector<MachineLimit> limits() const;

 private:
  struct Proof {
    Dimension dimension;
    std::uint64_t largest;
    /// The least size at which a probe had trouble, and that trouble.
    std::uint64_t threshold;
    Trial beyond;
    bool isSoft;
  };
  /// Which trouble of a probe is followed up at once; by default, any.
  using Filter = std::function<bool(const Trial&)>;

  void layFor(const Trial& troubled, const Filter& wanted, Size scale = 1, Probe* end = nullptr);
  void lay(Probe& probe, std::uint64_t reach, const Filter& wanted = {});
  void prove(Probe& probe, Size top);
  bool failsFrom(Probe& probe, Size first, Size top, bool isNoisy);
  void refute(Probe& probe, Size mark);
  void survey();
  const Proof* softLimitNear(const Trial& trial, bool isLoose = true) const;
  /// A shape that is declined even at its smallest is not declined for its size.
  bool takesSmallest(Probe& probe) { return !ask(probe, 1, watch_); }
  Patience patienceFor(const Trial& troubled) const;
  /// The trial, if it had trouble.
  std::optional<Trial> ask(Probe& probe, Size mark, Patience patience);

  const Plan& plan_;
  Account& account_;
  std::unique_ptr<Subject> subject_;
  /// What the subject has answered since it was fresh.
  std::vector<Case> history_;
  std::vector<Probe> probes_;
  std::vector<Proof> proofs_;
  Extent bounds_ = plan_.statedBounds.meet(plan_.knownLimits);
  Extent surveyed_ = bounds_;
  /// How closely the machine must be watched, and how long a probe is waited for at first.
  Patience watch_ = Patience::Normal;
  Patience firstWait_ = Patience::Normal;
};

}  // namespace closurecheck::detail
