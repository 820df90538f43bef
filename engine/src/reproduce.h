#pragma once

#include "closurecheck/detail/engine/findings.h"
#include "closurecheck/detail/engine/subject.h"
#include "closurecheck/detail/runners/host.h"

namespace closurecheck::detail {

/// For trouble at the end of the input: the same with the first case after which it shows.
Failure withCulprit(Failure atEnd, Subject& subject);

/// The failure in a fresh machine, if it shows there.
std::optional<Reproduction> reproduceAlone(const Failure& failure, Subject& subject);

/// A compiler reads all of a file first, so a later case can spoil an answer. If one did, and fails
/// by itself too, the failure is that one's. `failure.later` keeps only what spoils the answer.
std::optional<Reproduction> blameLater(Failure& failure, Subject& subject);

/// Such a failure may need earlier cases only to fill the heap. Then a loop around its own case can
/// take their place, and is a failure that shows alone.
std::optional<Reproduction> reproduceInLoop(const Failure& failure, Subject& subject,
                                            const Extent& bounds, const Deadline& deadline);

/// For a failure that does not show alone: finds out whether it needs other cases, and if so few.
/// The deadline bounds only how few.
Reproduction reproduceWithHistory(const Failure& failure, Subject& subject,
                                  const Deadline& deadline);

/// Asks again and again, and says whether the machine always failed in the same way.
bool failsSteadily(const Reproduction& reproduced, Subject& subject, const Deadline& deadline);

}  // namespace closurecheck::detail
