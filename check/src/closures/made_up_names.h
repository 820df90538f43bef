#pragma once

// A machine that renames a variable may overlook another that has the new name already. Its own
// answers show which names it makes up, so it is asked before the search, which then sends it
// those.

#include "machines.h"

namespace closurecheck::detail {

/// The kind's plan, with the names that the machine makes up and also takes.
ClosurePlan withMadeUpNames(const SubjectMaker& maker, const ClosureKind& kind);

}  // namespace closurecheck::detail
