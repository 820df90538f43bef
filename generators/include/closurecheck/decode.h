#pragma once

#include <cstddef>
#include <cstdint>

#include "closurecheck/family.h"

namespace closurecheck {

/// Turns any bytes into a closure of the domain, for a coverage-guided fuzzer. One byte makes about
/// one constructor, so a small change to the bytes is mostly a small change to the closure.
Closure decodeClosure(const std::uint8_t* bytes, std::size_t length, const Domain& domain = {});

}  // namespace closurecheck
