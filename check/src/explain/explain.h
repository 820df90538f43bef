#pragma once

// What a report adds to the engine's findings. Hints run the search again under other options.

#include "closures/machines.h"
#include "engine/src/check.h"
#include "programs/source_kind.h"

namespace closurecheck::detail {

/// `advice` holds whatever `advise` has found for the witness. The first leaves out what only a
/// kind of case can say.
Report reportOfAnyKind(const Findings& findings, const CaseKind& kind, const Plan& plan,
                       Counterexample advice);
Report reportOf(const Findings& findings, const ClosureKind& kind, Counterexample advice = {});
Report reportOf(const Findings& findings, const ProgramKind& kind, Counterexample advice);
/// Says how the file of a failure is run, and puts into it the earlier cases that it needs.
void completeProgram(Counterexample& found, const Trial& failed, const Plan& plan);
/// Adds what a failure has in a real language.
void describeSource(const Trial& failed, const SourceKind& kind, Counterexample& found);
/// Comments on what its source should print and what it does.
std::string notesOn(const Trial& failed, const Plan& plan);

struct ProgramHint {
  Setting setting;
  /// The words that lead up to it.
  std::string lead;
};

/// An option that explains a failure, or why the machine answers so little.
std::optional<ProgramHint> hintOnPrograms(const Trial* failed, const ProgramMachine& machine,
                                          const ProgramKind& kind, const Deadline& deadline);

/// Looks for options that explain the witness of a check, and for its first wrong step.
void advise(Check& check, const Machine& machine, const ClosureKind& kind, Counterexample& advice);

/// Follows the user's stepper on a closure. Nothing if every step is right, in which case the fault
/// lies elsewhere, as in the read-back.
std::optional<WrongStep> findWrongStep(const Closure& closure, const Stepper& stepper,
                                       const Claim& claim);

}  // namespace closurecheck::detail
