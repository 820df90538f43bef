#pragma once

// The check of each kind of case. Each throws as `agreesWithBeta` does.

#include "closures/machines.h"
#include "programs/source_kind.h"

namespace closurecheck::detail {

/// Closures, and then under `sharing` towers.
Report checkClosures(const Machine& machine, const ClosureKind& kind);
Report checkPrograms(const ProgramMachine& machine, const ProgramKind& kind);
Report checkSources(const ProgramMachine& machine, const SourceKind& kind);

/// Calls `checkOne` for each kind that the options ask for and their dialect can write, until one
/// fails, and makes one report of them.
Report checkWhatIsAsked(CheckOptions options,
                        const std::function<Report(const CheckOptions&)>& checkOne);

/// Throws InvalidArgument if the options ask for another kind than the function takes.
Plan planOfFunction(CheckOptions options, Cases kind);

/// Throws if the replayed case is of the other kind, and warns of those in the regression file.
void noteOtherKind(Plan& plan);

}  // namespace closurecheck::detail
