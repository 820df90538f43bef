#pragma once

// How one check becomes a check of each kind of case.

#include "closurecheck/options.h"

namespace closurecheck::detail {

/// Checks the one kind of case that its options ask for.
using CheckOfKind = std::function<Report(const CheckOptions&)>;

/// Checks each kind that is asked for or stored, until one fails, and makes one report of them.
/// `taken` is what the machine can be given. A stored case that it cannot rules out a pass.
Report checkEachKind(CheckOptions options, Cases taken, const CheckOfKind& checkOne);
/// Without a dialect it is both kinds, as the line protocol has them.
Cases kindsWrittenBy(const std::optional<Dialect>& dialect);

/// The same for a function. Throws InvalidArgument if the options ask for another kind.
Report checkFunctionOf(Cases kind, CheckOptions options, const CheckOfKind& checkOne);

}  // namespace closurecheck::detail
