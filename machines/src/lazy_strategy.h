#pragma once

#include <string>

#include "closurecheck/beta.h"

namespace closurecheck::detail {

/// Passes on a strategy that always takes the leftmost outermost redex, and refuses the others.
inline Strategy requireLazy(Strategy strategy) {
  if (strategy == Strategy::Normal || strategy == Strategy::Head || strategy == Strategy::WeakHead)
    return strategy;
  throw InvalidArgument("this machine computes nf, hnf or whnf, not " +
                        std::string(name(strategy)));
}

}  // namespace closurecheck::detail
