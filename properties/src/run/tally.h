#pragma once

#include "closurecheck/report.h"

namespace closurecheck::detail {

/// Counts the cases of a run into its report.
class Tally {
 public:
  explicit Tally(std::uint64_t seed) : report_{.seed = seed} {}

  /// `betaSteps` are the oracle's.
  void count(Verdict verdict, std::uint64_t betaSteps);
  /// Whether so many cases were inconclusive that the run should give up.
  bool isHopeless() const;
  /// Why these counts allow no pass; empty if they allow one. `cutShort` says that time ran out.
  std::string shortfall(bool cutShort) const;

  Report& report() { return report_; }
  const Report& report() const { return report_; }

 private:
  Report report_;
  bool metBetaStep_ = false;
};

/// Gives a run without a failure its verdict: a pass, unless there is a reason against it.
void conclude(Report& report, std::string reason);

}  // namespace closurecheck::detail
