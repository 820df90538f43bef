#pragma once

// The parts of `sampleLive`, for a caller that chooses among cases itself.

#include <array>
#include <mutex>
#include <vector>
#include "closurecheck/detail/behaviour.h"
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

/// The live cases that a run starts with. Each is the draft that adds most to the features, and
/// pairs of features, of those before it. They depend on the seed alone, never on a machine's
/// answers. Safe to share between threads.
class Opening {
 public:
  /// `options` must name a strategy.
  Opening(const LiveOptions& options, Random random) : options_(options), random_(random) {}

  Closure at(std::size_t number) const;

 private:
  Closure chooseNext() const;
  double noveltyOf(const Behaviour& seen) const;

  LiveOptions options_;
  mutable std::mutex mutex_;
  mutable Random random_;
  mutable std::vector<Closure> chosen_;
  /// How many chosen cases did both; a feature is paired with itself too.
  mutable std::array<std::array<std::uint8_t, featureCount>, featureCount> pairs_{};
};

}  // namespace closurecheck::detail
