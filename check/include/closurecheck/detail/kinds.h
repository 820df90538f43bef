#pragma once

// How one check becomes a check of each kind of case.

#include "closurecheck/options.h"
#include "closurecheck/program_machines.h"
#include "closurecheck/reference.h"

namespace closurecheck::detail {

/// The kinds that are asked for or stored, in the order in which they are checked.
std::vector<Cases> kindsToCheck(const CheckOptions& options);

/// Throws InvalidArgument if a kind of case is demanded under a dialect that cannot write it.
void requireWritable(const CheckOptions& options);

/// The options for one of those kinds. One that is stored and not asked for draws no case.
CheckOptions shareOfKind(CheckOptions options, Cases kind);

/// As `checkReference`, for a caller that gives the stored cases of the other kind to another
/// machine.
Report checkOwnKind(Reference machine, const CheckOptions& options);
Report checkOwnKind(programs::Reference machine, const CheckOptions& options);

}  // namespace closurecheck::detail
