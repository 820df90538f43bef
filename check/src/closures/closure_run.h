#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "machines.h"
#include "runs/run.h"

namespace closurecheck::detail {

/// Looks for all the options that fit a machine which fails at once. `isUnderstood` spares a
/// command the other notations, each of which costs several starts.
using OptionFinder = std::function<std::optional<Hint>(
    const Machine& machine, const ClosurePlan& plan, const Extent& bounds, bool isUnderstood,
    const Deadline& deadline)>;

class ClosureRun : public Run {
 public:
  ClosureRun(const Machine& machine, const ClosureKind& kind, OptionFinder findOptions = {})
      : Run(kind), machine_(machine), kind_(kind), findOptions_(std::move(findOptions)) {}

 protected:
  void check() override { checkClosures(storedClosures()); }
  void addCoverage(const Findings& found, Coverage& coverage) const override;
  void describe(const Witness& witness, Counterexample& found) const override;
  std::string commentOn(const Trial& failed) const override;

  /// Each is one option that explains the failure.
  virtual std::vector<Hint> singleHintsOn(const Trial& failed, const Deadline& deadline) const;

  /// Throws InvalidArgument for a replayed one that is outside the class of the run.
  std::vector<CasePtr> storedClosures() const;
  void checkClosures(std::vector<CasePtr> stored);

  /// Looks for options that explain the witness, and for its first wrong step.
  void explainWitness();

  const Machine& machine_;
  const ClosureKind& kind_;
  const ClosurePlan& plan_ = kind_.plan();

 private:
  OptionFinder findOptions_;
  std::optional<WrongStep> wrongStep_;
};

}  // namespace closurecheck::detail
