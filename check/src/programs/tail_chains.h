#pragma once

// A stack that grows on demand has room for any drawn chain of tail calls, so where those are
// demanded, a run also has the longest chains that the oracle can follow.

#include "closurecheck/program_sampling.h"

namespace closurecheck::detail {

/// The calls of the shorter one.
inline constexpr std::uint64_t callsOfFarChain = 900'000;

/// Whether a run with these options has such chains.
bool hasFarChains(const ProgramOptions& options);
/// The one that takes this slot, if any does.
std::optional<Program> farChainAt(std::uint64_t slot, const ProgramOptions& options);

}  // namespace closurecheck::detail
