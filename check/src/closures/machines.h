#pragma once

// The subjects for a machine of closures.

#include <functional>

#include "closure_kind.h"
#include "closurecheck/check.h"

namespace closurecheck::detail {

using MachineFunction = std::function<CountedAnswer(const Closure&)>;

using NamedFunction = std::function<CountedAnswer(const NamedClosure&)>;

/// In this process, or in a copy of it if the plan says so.
Machine machineOf(const MachineFunction& function, const Plan& plan);
Machine namedMachineOf(const NamedFunction& function, const Plan& plan);
Machine numberMachineOf(const NumberFunction& function, const Plan& plan);

/// A runtime that is missing, or cannot run a dialect's prelude, has no fault of evaluation. So
/// this throws Error unless it answers the identity, rightly or not.
void smokeTest(const SubjectMaker& maker, const ClosureKind& kind);

// A machine that renames a variable may overlook another that has the new name already. Its own
// answers show which names it makes up, so it is asked before the search, which then sends it
// those.

/// The kind's plan, with the names that the machine makes up and also takes.
ClosurePlan withMadeUpNames(const SubjectMaker& maker, const ClosureKind& kind);

}  // namespace closurecheck::detail
