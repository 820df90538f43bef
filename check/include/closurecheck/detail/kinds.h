#pragma once

// How one check becomes a check of each kind of case.

#include "closurecheck/options.h"
#include "closurecheck/program_machines.h"
#include "closurecheck/reference.h"
#include "closurecheck/report.h"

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

/// Without a dialect it is both kinds, as the line protocol has them.
Cases kindsWrittenBy(const std::optional<Dialect>& dialect);

/// Checks the one kind of case that its options ask for.
using CheckOfKind = std::function<Report(const CheckOptions&)>;

/// Checks each kind that is asked for or stored, until one fails, and makes one report of them.
/// `taken` is what the machine can be given. A stored case that it cannot rules out a pass.
Report checkEachKind(CheckOptions options, Cases taken, const CheckOfKind& checkOne);
/// The same for a function. Throws InvalidArgument if the options ask for another kind.
Report checkFunctionOf(Cases kind, CheckOptions options, const CheckOfKind& checkOne);

/// One report of the checks of both kinds of case, which ran in this order.
Report together(Report first, Report second);

}  // namespace closurecheck::detail
