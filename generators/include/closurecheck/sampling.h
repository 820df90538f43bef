#pragma once

#include <functional>

#include "closurecheck/family.h"
#include "closurecheck/random.h"
#include "closurecheck/tuning.h"

namespace closurecheck {

/// The largest size that is sampled.
inline constexpr Size largestSampledSize = 20'000'000;

/// The largest size at which a typed family is sampled uniformly. A draw there takes a second or
/// two.
constexpr Size largestTypedSample(const Family& family) {
  return family.kind == ValueKind::Term ? 180 : 280;
}

/// Up to here a typed draw takes under a millisecond.
inline constexpr Size largestQuickTypedSample = 60;

enum class Method {
  /// `Recursive` for small exact sizes, otherwise `Boltzmann`.
  Automatic,
  /// From tables of exact counts: exactly uniform, up to `largestRankedSize`.
  Recursive,
  /// From the generating functions: uniform up to floating-point rounding, in linear time.
  Boltzmann,
};

struct SampleOptions {
  /// Sizes may differ from the one asked for by this share of it, from 0 to 1.
  double tolerance = 0;
  Method method = Method::Automatic;
  /// Calibrates the Boltzmann sampler so that its mean size is the one asked for, where by default
  /// it works at the singularity. With no tolerance, a draw may then have any size.
  bool meanSize = false;
  /// From `tune`. Draws are then uniform among values with the same size and features.
  Weights weights = uniformWeights;
  Progress progress = {};
};

/// Draws members of a family. Making one does the set-up; it is cheap to copy and safe to share.
class Sampler {
 public:
  /// Throws InvalidArgument if no member has a size that fits, and LimitExceeded past a limit.
  Sampler(const Family& family, Size size, const SampleOptions& options = {});

  /// Throws LimitExceeded if weights make the size so unlikely that rejection gives up.
  Value operator()(Random& random) const { return draw_(random); }

 private:
  std::function<Value(Random&)> draw_;
};

/// One uniform member of exactly this size.
Value sample(const Family& family, Size size, Random& random);

/// One member of a size up to `largest`, or of the family's least size if that is greater. Every
/// size is as likely as another, and so is every member of one size. A typed family stops at
/// `largestQuickTypedSample`.
Value sampleUpTo(const Family& family, Size largest, Random& random);

}  // namespace closurecheck
