#pragma once

#include "case_source.h"
#include "closurecheck/detail/profile.h"
#include "closurecheck/detail/raw_print.h"
#include "oracle.h"
#include "subjects/subjects.h"

namespace closurecheck::detail {

struct ClosureResult : Result {
  explicit ClosureResult(Reduction result, std::optional<Profile> byNeed = {})
      : Result{result.term.hash(), result.betaSteps},
        reduction(std::move(result)),
        profile(byNeed) {}

  Reduction reduction;
  /// Under `sharing`, unless the lazy machine takes too long.
  std::optional<Profile> profile;
};

inline const ClosureCase& caseOf(const Case& any) { return static_cast<const ClosureCase&>(any); }
inline const ClosureCase& caseOf(const Trial& trial) { return caseOf(*trial.asked); }
inline const ClosureResult& expectedOf(const Trial& trial) {
  return static_cast<const ClosureResult&>(*trial.expected);
}
inline std::optional<Term> answerOf(const Trial& trial) {
  if (!trial.actual) return std::nullopt;
  return static_cast<const ClosureResult&>(*trial.actual).reduction.term;
}

/// Closures as a kind of case, under one plan.
class ClosureKind : public PlannedKind {
 public:
  explicit ClosureKind(ClosurePlan plan) : plan_(std::move(plan)) {}

  CasePtr draw(std::uint64_t slot, unsigned halvings) const override;
  Trial expect(CasePtr asked) const override;
  std::string write(const Case& asked) const override { return codec_->line(caseOf(asked)); }
  void judge(Trial& trial, const std::string& answer) const override;
  void shrink(const Descent& descent) const override;
  Extent measure(const Trial& trial) const override;
  EvidenceSpec evidence() const override;
  FeatureSet featuresOf(const Trial& trial, const FeatureSet& wanted) const override;
  std::string store(const Case& kept) const override { return codec_->store(caseOf(kept)); }
  std::vector<CasePtr> load(std::string_view text, const std::string& file,
                            std::size_t line) const override;
  ProbeSpec probes() const override;
  Candidate enumerate(std::uint64_t number, const Case& like) const override;
  bool enumeratesAllSpellings() const override { return codec_->hasFewSpellings(); }
  std::uint64_t period() const override;
  std::vector<CasePtr> loopsAround(const Trial& failed) const override;
  CasePtr compact(const Trial& trial) const override;

  const ClosurePlan& plan() const override { return plan_; }
  bool isAnswer(const std::string& text) const override {
    return !std::holds_alternative<Failed>(codec_->read(text, {}));
  }
  void printRaw(const Case& asked, void (*put)(std::string_view)) const override {
    printWithoutAllocating(caseOf(asked).closure, put);
  }
  std::string writeAsOwn(const Case& shrunk, std::string_view stored) const override {
    return plan_.own->write(caseOf(shrunk).closure, caseOf(shrunk).writing.own.get(), stored);
  }

  const Codec& codec() const { return *codec_; }
  /// A case that we made up, always under the same names for one spelling.
  CasePtr spelled(ClosureCase made, std::size_t spelling, const NameWishes* wishes = nullptr) const;
  /// The same for the text of a small closure.
  CasePtr smallCase(std::string_view text, std::size_t spelling) const;
  /// The text of a case that any machine answers.
  virtual const char* simplestCase() const { return R"(\0)"; }
  /// The oracle's result, for people.
  virtual std::string expectedText(const Trial& trial) const;
  /// For an answer that has been read, or that never was text.
  virtual void judge(Trial& trial, const TermResponse& response,
                     std::optional<std::uint64_t> countedSteps) const;
  /// Of the case as it is sent: a machine cannot help the β-steps of entries that are arguments.
  std::optional<Profile> profileOf(const ClosureCase& asked) const;
  /// How large a case is before any step.
  Extent extentAsSent(const ClosureCase& asked) const;

 protected:
  /// Its sizes are numbered from 1 up to `lastMark`.
  struct ShapeRow {
    Dimension dimension;
    std::function<Closure(Size mark)> shape;
    bool isCheap = true;
    Size lastMark = unbounded;
  };
  virtual std::vector<ShapeRow> probeShapes() const;
  /// The probes for steps: a chain of them, and a loop if the run has long ones.
  std::vector<ShapeRow> shapesOfSteps(std::function<Closure(Size steps)> chain) const;
  /// What cases of this kind can make a machine do.
  virtual Features possibleBehaviour() const;

  /// Every case of this kind passes through here.
  virtual CasePtr share(ClosureCase made) const;
  /// Makes a case of this kind out of one for numbers.
  virtual ClosureCase fromNumbers(ClosureCase numberCase) const {
    return withNumerals(std::move(numberCase));
  }
  Candidate candidateOf(const Closure& closure, const Case& like,
                        std::optional<std::uint64_t> fuel = {}) const;
  virtual std::optional<std::uint64_t> fuelBelow(const Trial& failed) const;
  /// Shrinks all but the names.
  virtual void shrinkShape(const Descent& descent) const;

 private:
  Extent reachWithin(const Extent& bounds) const;
  Inconclusive unfinished(const ClosureCase& asked, Limit limit) const;

  ClosurePlan plan_;
  std::unique_ptr<const Codec> codec_ = Codec::of(plan_.format);
  CaseSource source_{plan_.draws, *codec_};
};

}  // namespace closurecheck::detail
