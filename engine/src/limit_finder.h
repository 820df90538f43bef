#pragma once

// Learning limits. A real machine has buffers and a stack, and to fill them is no fault. But a
// fault can look just like that, so a limit is a claim that the machine itself makes, and stands
// only once it is tested.
//
// The tests are size probes: plain cases that grow in one dimension. Given a case with trouble that
// size could explain, each probe is tried at the size that the case has in its dimension. A probe
// that has trouble too is bisected, and then tried at larger sizes.
//
// 1. A probe proves a limit if it passes while small and fails at every size tried past the bound.
//    If it passes there again, or fails within a stated bound, the claim is refuted, and the
//    probe's failure is a fault.
// 2. A probe's own failure stays open until it is past a bound, or is judged like any other.
// 3. After a new bound all probes must pass within it, so that its option will pass too.
// 4. A limit is soft if it depends on the shape of a case, as a full stack does. Only then can a
//    mix of shapes lower it: one that fails alike, and stays near it when shrunk.
// 5. Bounds only fall, and a case is excused only for being past a bound or for lowering one.
// 6. Every budget is counted in cases, and a brief wait is never the only evidence of a time-out.

#include "closurecheck/detail/engine/engine.h"
#include "probe.h"
#include "reproduce.h"

namespace closurecheck::detail {

class LimitFinder {
 public:
  LimitFinder(const Setup& setup)
      : kind_(setup.kind),
        settings_(setup.settings),
        account_(*setup.account),
        subject_(setup.subjects()) {}

  /// For an error that claims no bound: the size from which plain cases have it, if there is one.
  static std::optional<MachineLimit> thresholdOf(const Trial& failed, const Setup& setup,
                                                 const Extent& bounds);

  /// `explains`, `nextOpen` and `examineDeclines` throw this, with a probe whose failure can be no
  /// limit.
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
  /// A probe, and the size in its dimension at which to try it.
  struct Reach {
    Probe* probe;
    std::uint64_t size;
  };
  /// Which trouble of a probe is followed up at once; by default, any.
  using Filter = std::function<bool(const Trial&)>;

  void probeFor(const Trial& troubled, const Filter& wanted, std::uint64_t scale = 1,
                Probe* end = nullptr);
  void prefetch(const std::vector<Reach>& reaches);
  void probeAt(Probe& probe, std::uint64_t reach, const Filter& wanted = {});
  void prove(Probe& probe, std::uint64_t top);
  bool failsFrom(Probe& probe, std::uint64_t first, std::uint64_t top, bool isNoisy);
  void refute(Probe& probe, std::uint64_t mark);
  void survey();
  const Proof* softLimitNear(const Trial& trial, bool isLoose = true) const;
  /// A shape that is declined even at its smallest is not declined for its size.
  bool takesSmallest(Probe& probe) { return !ask(probe, 1, fullWait_); }
  Wait waitFor(const Trial& troubled) const;
  /// The trial, if it had trouble.
  std::optional<Trial> ask(Probe& probe, std::uint64_t mark, Wait wait);

  const CaseKind& kind_;
  const Settings& settings_;
  Account& account_;
  std::unique_ptr<Subject> subject_;
  Admits admits_ = Admits::Claims;
  /// What the subject has answered since it was fresh.
  std::vector<CasePtr> history_;
  ProbeSpec spec_ = kind_.probes();
  std::vector<Probe> probes_ = probesOf(kind_, settings_);
  std::vector<Proof> proofs_;
  Extent bounds_ = settings_.statedBounds.meet(settings_.knownLimits);
  Extent surveyed_ = bounds_;
  /// It watches the machine for as long as the troubled case needed.
  Wait fullWait_;
  /// For the first try of a probe. It is brief if the troubled case timed out.
  Wait firstWait_;
};

}  // namespace closurecheck::detail
