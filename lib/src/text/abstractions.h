#pragma once

#include <string>
#include <vector>
#include "closurecheck/closure.h"
#include "closurecheck/detail/stack.h"
#include "closurecheck/term.h"

namespace closurecheck::detail {

/// The same for every copy of one abstraction, and different for an equal one made apart.
inline const Term* identityOf(const Term& abstraction) { return &abstraction.body(); }

/// Visits them in the order in which they are printed.
template <class Visit>
void forEachAbstraction(const Term& root, Visit visit) {
  Stack<const Term*> terms;
  terms.push(&root);
  while (!terms.empty()) {
    const Term& term = *terms.pop();
    if (term.isAbstraction()) {
      visit(term);
      terms.push(&term.body());
    } else if (term.isApplication()) {
      terms.push(&term.argument());
      terms.push(&term.function());
    }
  }
}

/// For each binder of `answer`, in the order of printing, the name of the binder of `question` that
/// it descends from, or an empty one where that cannot be told. `names` is `Wording::bound`.
std::vector<std::string> inheritedNames(const Term& answer, const Closure& question,
                                        const std::vector<std::string>& names);

}  // namespace closurecheck::detail
