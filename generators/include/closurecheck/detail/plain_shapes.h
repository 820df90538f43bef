#pragma once

// Closures that grow with `width` in one respect, and as little as they can in the others.

#include "closurecheck/closure.h"

namespace closurecheck::detail::plain {

/// A long text.
Closure bushy(Size width);

Closure freeIndex(Size width);
Closure shiftedIndex(Size width);

/// That many β-steps, in a text of logarithmic length.
Closure stepsByName(Size width);
Closure stepsByValue(Size width);

Closure manyEntries(Size width);

/// A short case with a large result.
Closure manyCopies(Size width);

Closure deepArgument(Size width);
Closure deepRedexes(Size width);
Closure deepValues(Size width);
Closure deepLookups(Size width);
Closure deepBinders(Size width);

/// Many arguments: of a variable, of the identity, and of a function that takes them all.
Closure longSpine(Size width);
Closure longChain(Size width);
Closure longCall(Size width);

}  // namespace closurecheck::detail::plain
