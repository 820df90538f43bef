#pragma once

// Questions about the shape of a term. Each may visit a shared subterm once for every use.

#include <string>

#include "closurecheck/closure.h"

namespace closurecheck::detail {

/// Whether a term stays within a depth and a number of constructors.
bool isModest(const Term& root, std::size_t maxDepth, Size maxNodes);

/// Whether some variable of a closure's own term stands for an entry.
bool looksUpEntry(const Closure& closure);

/// Where two different terms first differ, and how, for people.
std::string firstDifference(const Term& expected, const Term& actual);

}  // namespace closurecheck::detail
