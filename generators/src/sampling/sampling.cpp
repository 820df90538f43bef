#include "closurecheck/sampling.h"

#include <cmath>

#include "boltzmann.h"
#include "closurecheck/limits.h"
#include "exact_size.h"
#include "recursive.h"

namespace closurecheck {
namespace {

using Draw = std::function<Value(Random&)>;

/// Rejection for one exact size takes quadratic time.
constexpr Size largestTunedExactSize = 5'000;
/// Past this, the mean cannot be told from the singularity in `long double`.
constexpr Size largestMeanSize = 1'000'000;

/// Up to here, tables take a few hundredths of a second.
bool prefersTables(const Family& family, Size size) {
  return size <= (family.scope.isPlain() ? 1'000 : 200);
}

void requireMemberWithin(const Family& family, Size smallest, Size largest) {
  if (!family.hasSize(smallest)) detail::requireMember(family, largest);
}

Draw recursiveDraw(const Family& family, Size size, const Progress& progress) {
  return [tables = detail::Tables::covering(family, size, progress), kind = family.kind,
          size](Random& random) {
    detail::PrefixCode code;
    code.reserve(3 * size + 2);
    detail::drawRecursively(*tables, detail::startSymbol(kind, size), random, code);
    return detail::build(code, kind);
  };
}

Draw rejectionDraw(const Family& family, Size size, const SampleOptions& options) {
  const auto slack =
      static_cast<Size>(std::floor(static_cast<double>(size) * options.tolerance + 1e-9));
  const bool anySize = options.meanSize && options.tolerance == 0;
  const Size smallest = anySize ? 0 : size - slack;
  const Size largest = anySize ? largestSampledSize : size + slack;
  requireMemberWithin(family, smallest, largest);
  if (options.meanSize) detail::requireSizeAtMost(size, largestMeanSize, "for a mean size");
  if (smallest == largest) {
    if (size > largestTunedExactSize)
      detail::throwSizePastLimit(size, largestTunedExactSize, "for tuned values of one size",
                                 Workaround::AllowTolerance);
  }
  if (family.kind != ValueKind::Term && !options.meanSize && options.weights == uniformWeights) {
    return [=, table = detail::NodeTypes::of(family)](Random& random) {
      return detail::drawWithin(*table, family, smallest, largest, random);
    };
  }
  const detail::GeneratingFunctions functions(family, options.weights);
  const detail::Point point =
      options.meanSize ? detail::pointWithMeanSize(functions, size) : functions.atSingularity();
  return detail::BoltzmannSampler(functions, point, smallest, largest);
}

Draw chooseDraw(const Family& family, Size size, const SampleOptions& options) {
  detail::requireSizeAtMost(size, largestSampledSize, "for sampling");
  if (!(options.tolerance >= 0 && options.tolerance <= 1)) {
    throw InvalidArgument("the tolerance must lie from 0 to 1, not " +
                          std::to_string(options.tolerance));
  }
  if (family.scope.isTyped()) return detail::typedDraw(family, size, options);
  const bool needsRejection = options.meanSize || options.weights != uniformWeights;
  if (needsRejection && options.method == Method::Recursive) {
    throw InvalidArgument("the recursive method takes neither frequencies nor a mean size");
  }
  // Rejection costs size / tolerance, so one exact size serves a narrow window better.
  const bool wideWindow =
      options.tolerance >= 0.01 && static_cast<double>(size) * options.tolerance >= 1;
  if (needsRejection || (wideWindow && options.method != Method::Recursive)) {
    return rejectionDraw(family, size, options);
  }
  detail::requireMember(family, size);
  if (options.method == Method::Recursive || size == 0 ||
      (options.method == Method::Automatic && prefersTables(family, size))) {
    return recursiveDraw(family, size, options.progress);
  }
  return detail::ExactSizeSampler(family, size);
}

}  // namespace

Sampler::Sampler(const Family& family, Size size, const SampleOptions& options)
    : draw_(chooseDraw(family, size, options)) {}

Value sample(const Family& family, Size size, Random& random) {
  return Sampler(family, size)(random);
}

Value sampleUpTo(const Family& family, Size largest, Random& random) {
  if (family.scope.isTyped()) largest = std::min(largest, largestQuickTypedSample);
  Size least = 0;
  while (!family.hasSize(least)) ++least;
  while (true) {
    const Size size = random.between(least, std::clamp(largest, least, largestSampledSize));
    if (family.hasSize(size)) return sample(family, size, random);
  }
}

}  // namespace closurecheck
