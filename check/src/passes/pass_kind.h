#pragma once

// Terms as cases for a pass. The answer is a term that is yet to be evaluated, and a term that
// provably never ends is a case like any other, whose result is Ω.

#include "closurecheck/passes.h"
#include "closures/machines.h"

namespace closurecheck::detail {

class PassKind final : public ClosureKind {
 public:
  PassKind(ClosurePlan plan, PassTarget target);

  CasePtr draw(std::uint64_t slot, unsigned halvings) const override;
  Trial expect(CasePtr asked) const override;
  using ClosureKind::judge;
  void judge(Trial& trial, const TermResponse& response,
             std::optional<std::uint64_t> countedSteps) const override;
  Extent measure(const Trial& trial) const override;
  EvidenceSpec evidence() const override;
  FeatureSet featuresOf(const Trial& trial, const FeatureSet& wanted) const override;

  /// Whether two values have the same normal form up to η, within the limits of a case.
  Outcome compareValues(const Term& expected, const Term& actual, const Trial& trial) const;

 private:
  /// Ω if it never ends, and nothing if that cannot be told.
  std::optional<Term> valueOf(const Term& term, const Limits& limits) const;
  bool sendsLoops() const { return target_ != PassTarget::Run; }

  PassTarget target_;
};

/// Whether a result is Ω, which no value is.
bool isEndless(const Term& result);

/// Wraps a pass whose values may be in a language of their own.
std::unique_ptr<Subject> foreignJudge(std::unique_ptr<Subject> pass, const PassKind& kind);

}  // namespace closurecheck::detail
