#pragma once

// The parts of `sampleLive`, for a caller that chooses among cases itself.

#include "closurecheck/live.h"

namespace closurecheck::detail {

/// A term or a program, which may do nothing of interest or never end.
Closure draftLive(const LiveOptions& options, Random& random);

/// Enough work for a run of a draft that is worth keeping.
std::uint64_t workForDraft(const LiveOptions& options);

/// The number of kinds of wide case, and one of a given kind at its greatest width. The first kinds
/// are `wideShapes`.
inline constexpr std::size_t wideKinds = 14;
Closure widestOfKind(std::size_t kind, const LiveOptions& options, Random& random);

}  // namespace closurecheck::detail
