#pragma once

#include <vector>

#include "closurecheck/detail/budget.h"
#include "closurecheck/term.h"

namespace closurecheck {

/// Raises every free index of `term` by `amount`.
Term shift(const Term& term, Index amount);

/// What `(\body) argument` contracts to: `argument` is put for index 0 of `body`, and greater free
/// indices drop by one.
Term substitute(const Term& body, const Term& argument);

/// The indices that are free in `term`, as seen from outside it: ascending, each once.
std::vector<Index> freeIndices(const Term& term);

namespace detail {
Term shift(const Term& term, Index amount, Budget& budget);
Term substitute(const Term& body, const Term& argument, Budget& budget);
}  // namespace detail

}  // namespace closurecheck
