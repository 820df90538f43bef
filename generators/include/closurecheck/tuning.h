#pragma once

#include <optional>

#include "closurecheck/family.h"

namespace closurecheck {

/// One number for each feature that sampling can be tuned for.
template <class Number>
struct PerFeature {
  Number abstractions;
  Number applications;
  Number redexes;
  /// Index n counts as n successors.
  Number successors;
  Number closures;

  friend bool operator==(const PerFeature& a, const PerFeature& b) = default;
};

/// A value is drawn in proportion to the product of these over its features.
using Weights = PerFeature<double>;
inline constexpr Weights uniformWeights{1, 1, 1, 1, 1};

/// Wanted occurrences for each unit of size, in large values. An empty feature keeps weight 1.
struct Frequencies {
  std::optional<double> abstractions = {};
  std::optional<double> applications = {};
  std::optional<double> redexes = {};
  std::optional<double> successors = {};
  std::optional<double> closures = {};

  friend bool operator==(const Frequencies& a, const Frequencies& b) = default;
};

/// The weights that give these frequencies. Throws InvalidArgument, with the reason, if none do.
Weights tune(const Family& family, const Frequencies& targets);

/// The frequencies that these weights give in large values.
PerFeature<double> frequenciesOf(const Family& family, const Weights& weights = uniformWeights);

/// How often each feature occurs in a value.
PerFeature<std::uint64_t> featuresOf(const Value& value);

}  // namespace closurecheck
