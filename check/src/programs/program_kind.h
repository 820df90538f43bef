#pragma once

#include <mutex>

#include "closurecheck/detail/dialects/source.h"
#include "closurecheck/detail/execution.h"
#include "closurecheck/detail/program_drafts.h"
#include "closurecheck/detail/raw_print.h"
#include "closurecheck/program_check.h"
#include "closurecheck/program_text.h"
#include "program_plan.h"
#include "subjects/subjects.h"

namespace closurecheck::detail {

struct ProgramResult : Result {
  explicit ProgramResult(programs::detail::Execution execution);

  /// Of a machine's answer, only the output is set.
  programs::detail::Execution run;
};

struct ProgramCase : Case {
  ProgramCase(Program value, std::string_view madeBy)
      : Case{value.size(), madeBy}, program(std::move(value)) {}

  std::string text(programs::Layout layout) const {
    return names.empty() ? print(program, layout) : print(program, layout, names);
  }

  Program program;
  /// Empty for unique ones.
  programs::VariableNames names = {};
  /// Whether those are a user's, which it keeps while it shrinks.
  bool hasOwnNames = false;
  programs::detail::Style style = programs::detail::Style::Usual;

  /// The oracle's result, if it is known already.
  std::shared_ptr<const ProgramResult> known = {};
};

inline const ProgramCase& programOf(const Case& any) {
  return static_cast<const ProgramCase&>(any);
}
inline const programs::detail::Execution& runOf(const Result& any) {
  return static_cast<const ProgramResult&>(any).run;
}

/// It follows "programs that".
std::string_view nameOf(programs::detail::Event event);
/// The features without which it cannot happen.
programs::Features featuresFor(programs::detail::Event event);
/// Whether a variable was used after its scope had ended.
bool outlivesScope(const programs::detail::Events& events);

inline constexpr std::string_view wideSource = "wide programs";

using BodyChange = std::function<programs::Node(programs::Node body)>;

/// Programs as a kind of case, under one plan.
class ProgramKind : public PlannedKind {
 public:
  explicit ProgramKind(ProgramPlan plan) : plan_(std::move(plan)) {}

  CasePtr draw(std::uint64_t slot, unsigned halvings) const override;
  Trial expect(CasePtr asked) const override;
  std::string write(const Case& asked) const override {
    return programOf(asked).text(plan_.layout);
  }
  void judge(Trial& trial, const std::string& answer) const override {
    judge(trial, plan_.programs.pure ? readValue(answer) : readOutput(answer));
  }
  void shrink(const Descent& descent) const override;
  Extent measure(const Trial& trial) const override;
  EvidenceSpec evidence() const override;
  FeatureSet featuresOf(const Trial& trial, const FeatureSet& wanted) const override;
  Traits traitsOf(const Trial& trial) const override;
  Traits needsOf(const Trial& shrunk) const override;
  CasePtr steer(const Trial& trial, const Traits& needs, Draw draw, unsigned round) const override;
  std::string store(const Case& kept) const override {
    return programOf(kept).text(programs::Layout::Line);
  }
  std::vector<CasePtr> load(std::string_view text, const std::string& file,
                            std::size_t line) const override;
  ProbeSpec probes() const override;
  bool enumeratesAllSpellings() const override { return false; }

  std::vector<CasePtr> loopsAround(const Trial& failed) const override;
  bool keepsSymptom() const override { return true; }

  const ProgramPlan& plan() const override { return plan_; }
  bool isAnswer(const std::string& text) const override {
    return !std::holds_alternative<Failed>(readOutput(text));
  }
  void printRaw(const Case& asked, void (*put)(std::string_view)) const override {
    printWithoutAllocating(programOf(asked).program, put);
  }
  std::string writeAsOwn(const Case& shrunk, std::string_view stored) const override {
    return plan_.own->write(programOf(shrunk).program, programOf(shrunk).names, stored);
  }

  programs::Features without() const { return programs::detail::leftOutBy(plan_.programs); }
  /// The program of a body that we made up, in which each function gives a number.
  Program programOfRun(programs::Node body) const {
    return Program(plan_.programs.pure ? programs::detail::purified(std::move(body))
                                       : std::move(body));
  }

  /// For an answer that has been read, or that never was text.
  static void judge(Trial& trial, const OutputResponse& emitted);
  /// The constructs and idioms that none of these cases has in a place where a fault would show.
  virtual std::vector<std::string> unshown(const std::vector<CasePtr>& passed) const;
  /// A case that we made up, in its plainest spelling.
  virtual CasePtr plainCase(Program program) const;
  /// The exact text that a machine gets for a case alone.
  virtual std::string sourceOf(const Case& asked) const { return write(asked); }

 protected:
  /// Why a program is outside the class of this run; empty if it is within.
  std::string flawOf(const Program& program) const;
  /// The oracle's.
  std::shared_ptr<const ProgramResult> resultOf(const ProgramCase& made) const;
  std::optional<programs::detail::WidePart> widePartFor(std::uint64_t slot, Random& random) const;
  Defaulted<Size> sizeFor(std::uint64_t slot, Random& random) const;
  /// A program without a wide part. Under a dialect it may be made of helpers.
  ProgramCase sampleNarrow(const ProgramOptions& options, Random& random) const;
  /// A case that is neither a far chain nor a long run, without some features.
  CasePtr drawUsual(Draw draw, programs::Features skipped, Random& random) const;
  /// Spells a program that was drawn. One of the search has its slot.
  virtual CasePtr spelled(ProgramCase drawn, Random& random,
                          std::optional<std::uint64_t> slot) const;
  /// A case whose body is made from that of another, in the same spelling.
  virtual CasePtr withBody(const Case& asked, const BodyChange& change) const;
  /// Shrinks the smallest case so far until no move helps.
  virtual void descend(const Descent& descent) const;
  /// Tries programs of no more than a few nodes, and says whether one of them failed.
  bool trySmall(const Descent& descent, std::uint64_t& draws) const;

  ProgramPlan plan_;

 private:
  /// A candidate is made several times before it is asked, and a long one is dear to run.
  mutable std::optional<std::pair<Program, std::shared_ptr<const ProgramResult>>> latestLong_;
  mutable std::mutex mutex_;
};

}  // namespace closurecheck::detail
