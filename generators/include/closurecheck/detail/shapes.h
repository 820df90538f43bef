#pragma once

// Cases that are large in one respect, in which every position bears on the answer. One of them so
// covers every threshold below its width.

#include <array>

#include "closurecheck/closure.h"
#include "closurecheck/family.h"

namespace closurecheck::detail {

struct WideRequest {
  Size width;
  /// Whether the case may have a free variable.
  bool isOpen = false;
  /// A call of a position takes four β-steps. With fewer calls than positions, some are left out.
  Size mostCalls = unbounded;
};

/// The answer is a λ that holds each entry, or each argument of one call.
Closure entriesShown(const WideRequest& request);
Closure argumentsShown(const WideRequest& request);
/// Each is captured by a λ, and then looked up and called, even by a weak strategy.
Closure entriesCalled(const WideRequest& request);
Closure argumentsCalled(const WideRequest& request);
/// Values are carried under binders, all of which are used.
Closure bindersShown(const WideRequest& request);
/// A variable is applied to many arguments.
Closure spineShown(const WideRequest& request);

using WideShape = Closure (*)(const WideRequest&);
inline constexpr std::array<WideShape, 6> wideShapes{
    argumentsShown, entriesShown, bindersShown, spineShown, entriesCalled, argumentsCalled};

template <WideShape shape>
Closure asWideAs(Size width) {
  return shape({width});
}

/// A small closed abstraction, which differs from those of the positions next to it.
Term markerAt(Size position);

/// A redex with the free indices from 2^k − 1 to 2^k + 3, for each 2^k up to `largest`, in both its
/// body and its argument.
Closure indicesAtPowers(Index largest);

}  // namespace closurecheck::detail

// Closures that grow with `width` in one respect, and as little as they can in the others.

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
