#pragma once

#include "trial.h"

namespace closurecheck::detail {

bool looksUpEntry(const Closure& closure);

/// What a pass must rest on: cases that take β-steps and, for a machine that takes closures, cases
/// that look up entries; and few answers that could not be compared.
class Evidence {
 public:
  explicit Evidence(const Plan& plan) : plan_(plan) {}

  /// Takes in a trial, or a case that the oracle did not finish.
  void note(const Trial& trial, bool looksUp);
  /// Whether there is too little, and more cases could mend that.
  bool isLacking() const { return lacksBetaSteps() || lacksLookups() || lacksSharing(); }
  /// Whether an answer to this case, which the oracle has finished, would add what is lacking.
  bool wouldGrowBy(const Trial& trial) const;
  /// Cases that need sharing and came back with a count, and whether those are enough for a pass.
  std::uint64_t countedSharing() const { return sharing_.answered; }
  bool countsShowSharing() const { return sharing_.answered >= needed(); }
  /// Why there is no verdict, with the option to change; empty if the evidence is enough.
  std::string shortfall(bool timeRanOut) const;

 private:
  struct Count {
    std::uint64_t offered = 0;
    std::uint64_t answered = 0;

    bool isShunned() const;
  };

  std::uint64_t needed() const;
  bool canGrow(const Count& count) const;
  bool lacksBetaSteps() const { return plan_.claim.fuel != 0U && canGrow(betaSteps_); }
  bool lacksLookups() const { return takesEntries() && canGrow(lookups_); }
  bool lacksSharing() const { return hasCounts_ && canGrow(sharing_); }
  bool takesEntries() const { return plan_.supply.domain.entries != Entries::None; }
  std::string obstacle(bool timeRanOut) const;

  const Plan& plan_;
  Count all_;
  Count betaSteps_;
  Count lookups_;
  Count sharing_;
  bool hasCounts_ = false;
  std::uint64_t uncomparable_ = 0;
  std::uint64_t outOfFuel_ = 0;
  std::uint64_t tooLarge_ = 0;
};

}  // namespace closurecheck::detail
