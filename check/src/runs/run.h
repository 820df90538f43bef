#pragma once

#include <string>
#include <vector>

#include "closurecheck/detail/engine/engine.h"
#include "closurecheck/report.h"
#include "subjects/subjects.h"

namespace closurecheck::detail {

/// A check of one kind of case, up to its report. A failure is announced at once, is reported
/// whatever ends the work on it, and is added to the regression file.
class Run {
 public:
  explicit Run(const PlannedKind& kind) : kind_(kind) {}
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;
  virtual ~Run() = default;

  /// Throws as `agreesWithBeta` does, and Cancelled with the report so far.
  Report run();

 protected:
  /// Calls `runEngine`, and then looks for hints.
  virtual void check() = 0;
  /// What a report says that only this kind of case can.
  virtual void addCoverage(const Findings& found, Coverage& coverage) const = 0;
  virtual void describe(const Witness& witness, Counterexample& found) const = 0;
  /// What follows the kind of a failure in its comment in a regression file.
  virtual std::string commentOn(const Trial& failed) const = 0;
  /// For a run that calls the engine twice: all findings, given the latest.
  virtual Findings withEarlier(Findings latest) { return latest; }

  /// The replayed case, or else those of the regression file. Throws ParseError.
  std::vector<CasePtr> storedCases() const;

  /// Searches or replays, as the plan says, and sets the findings. Throws what interrupted that.
  void runEngine(const Setup& setup, std::vector<CasePtr> stored);

  Deadline start_;
  Findings findings_;
  std::vector<Hint> hints_;

 private:
  enum class Ending { Whole, OutOfTime, Interrupted, Mishap };

  Report finish(Ending ending);
  Report reportOn(const Findings& found) const;
  Counterexample counterexampleOf(const Witness& witness) const;
  std::string warningOn(Ending ending) const;
  void store(const Witness& witness) const;
  std::vector<CasePtr> takeKnownCases();

  const PlannedKind& kind_;
  const Plan& plan_ = kind_.plan();
  /// What went wrong after the verdict was in.
  std::string mishap_;
  bool hasTakenKnownCases_ = false;
};

/// Says how the file of a failure is run, and puts into it the other cases that it needs.
void completeProgram(Counterexample& found, const Trial& failed, const Plan& plan);

}  // namespace closurecheck::detail
