#pragma once

// Terms as cases for a machine that cannot print a function. number_cases.h says what they are
// like.

#include "closures/closure_kind.h"
#include "number_source.h"

namespace closurecheck::detail {

struct NumberResult : ClosureResult {
  NumberResult(Reduction result, std::int64_t value, std::uint64_t longest)
      : ClosureResult(std::move(result)), number(value), mostSteps(longest) {
    hash = static_cast<std::size_t>(value);
  }

  std::int64_t number;
  /// The machine may have any order of evaluation, and none takes more β-steps than these.
  std::uint64_t mostSteps;
};

inline const NumberResult& numberOf(const Result& any) {
  return static_cast<const NumberResult&>(any);
}

/// The text of the simplest case that a type checker refuses.
inline constexpr const char* simplestWithoutType = R"((\0 0) (\0) 1)";

class NumberKind final : public ClosureKind {
 public:
  using ClosureKind::ClosureKind;

  CasePtr draw(std::uint64_t slot, unsigned halvings) const override;
  Trial expect(CasePtr asked) const override;
  using ClosureKind::judge;
  void judge(Trial& trial, const std::string& answer) const override;
  Extent measure(const Trial& trial) const override;
  EvidenceSpec evidence() const override;
  Candidate enumerate(std::uint64_t number, const Case& like) const override;
  bool enumeratesAllSpellings() const override {
    return codec().hasFewSpellings() && !numbers_.hasOperator;
  }
  std::uint64_t period() const override { return NumberSource::period; }

  bool isAnswer(const std::string& text) const override {
    return std::holds_alternative<std::int64_t>(numberIn(text));
  }
  const char* simplestCase() const override { return "1"; }
  std::string expectedText(const Trial& trial) const override {
    return std::to_string(numberOf(*trial.expected).number);
  }

 private:
  std::vector<ShapeRow> probeShapes() const override;
  Features possibleBehaviour() const override;
  CasePtr share(ClosureCase made) const override;
  ClosureCase fromNumbers(ClosureCase numberCase) const override { return numberCase; }
  std::optional<std::uint64_t> fuelBelow(const Trial& failed) const override;
  void shrinkShape(const Descent& descent) const override;

  /// The β-steps within which each order of evaluation must end.
  std::uint64_t mostStepsOf(const ClosureCase& made) const;
  std::int64_t valueOf(const Term& normalForm) const;

  NumberClass numbers_ = plan().numbers();
  NumberSource source_{plan().draws, numbers_, codec().sendsNames()};
};

/// The kind of case that a plan asks for: closures, or terms whose values are numbers.
std::unique_ptr<ClosureKind> kindOf(ClosurePlan plan);

}  // namespace closurecheck::detail
