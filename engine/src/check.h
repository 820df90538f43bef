#pragma once

#include "distinct_faults.h"

namespace closurecheck::detail {

/// All that a check has found out.
struct Findings : SearchSummary {
  std::optional<Witness> witness = {};
  std::vector<MachineLimit> limits = {};
  std::vector<Trouble> trouble = {};
  /// Why some trouble could not be placed, which rules out a pass.
  std::string doubt = {};
  bool isInterrupted = false;
  /// In a run that keeps going: the distinct faults after that of `witness`.
  std::vector<Witness> further = {};

  Verdict verdict() const;
  /// Why there is no verdict.
  std::string reason() const;
  /// Takes in a later check of the same machine. Of its counts only `tests` is added.
  void append(Findings later);
};

/// One check of one kind of case: the search, the limits, and a fault confirmed and minimised. If
/// anything throws, the findings up to there still hold.
class Check {
 public:
  Check(Setup setup, Account& account, std::vector<CasePtr> stored = {});

  /// `onFault` is called as soon as the verdict is a failure, before any minimising.
  void run(const std::function<void()>& onFault = [] {});
  /// Says that `run` was ended from outside, in words to which " before ..." can be added.
  void interrupt(const std::string& how = "the check was interrupted");

  /// From `onFault` on, or after `run`.
  Findings findings();
  bool hasFault() const { return findings_.witness.has_value(); }
  /// The stated bounds and the learned ones together.
  const Extent& bounds() const { return finder_.limits().bounds(); }
  /// Only once `run` has found a fault.
  const ShrinkClock& clock() const { return clock_.value(); }

 private:
  bool confirm(const Fault& fault, const std::function<void()>& onFault);
  void keepGoing(const Fault& first);
  void closeAccount();
  std::string shortfallWithinLimits() const;

  Setup setup_;
  Account& account_;
  Deadline start_;
  FaultFinder finder_;
  std::optional<ShrinkClock> clock_;
  Findings findings_;
  DistinctFaults faults_;
  bool isAccountClosed_ = false;
};

}  // namespace closurecheck::detail
