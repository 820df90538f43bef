#pragma once

#include "closures/closure_run.h"
#include "number_kind.h"

namespace closurecheck::detail {

/// A check of a machine that answers with numbers, up to its report.
class NumberRun final : public ClosureRun {
 public:
  using ClosureRun::ClosureRun;

 private:
  std::vector<Hint> singleHintsOn(const Trial& failed, const Deadline& deadline) const override;
  void addCoverage(const Findings& /*found*/, Coverage& /*coverage*/) const override {}
  void describe(const Witness& witness, Counterexample& found) const override;
  std::string commentOn(const Trial& failed) const override;
};

}  // namespace closurecheck::detail
