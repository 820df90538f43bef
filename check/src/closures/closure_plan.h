#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "closure_case.h"
#include "closurecheck/detail/long_runs.h"
#include "closurecheck/detail/plan.h"

namespace closurecheck::detail {

/// What the machine claims to compute, and how far the oracle goes to find that out.
struct Claim {
  Strategy strategy;
  Comparison compare;
  std::optional<std::uint64_t> fuel;
  Size maxSize;
  std::size_t maxDepth;
  bool sharing;
};

/// Where generated cases come from.
struct DrawOptions {
  Domain domain;
  Generator generator;
  std::uint64_t seed;
  std::size_t maxDepth;
  Index maxIndex;
  Strategy strategy;
  /// Whether a few cases go far past `maxDepth`.
  bool goesFar;
  /// Whether half of the live cases are made to need sharing.
  bool sharing;
  bool isSentAsText;
  /// Empty if the run has no long runs.
  std::optional<Looping> looping = {};
  /// Names that the machine makes up, with those that it makes them from. Some cases have these.
  std::vector<std::string> madeUpNames = {};
  /// A case that failed while those were learned. It takes the first slot.
  std::shared_ptr<const ClosureCase> suspect = {};
};

struct ClosurePlan : Plan {
  ClosurePlan(const CheckOptions& given, Target what, std::vector<std::string> words = {});

  ClosurePlan with(const Setting& setting) const { return changedBy<ClosurePlan>(setting); }

  /// What its cases for numbers are like, or those that its long runs are made from.
  NumberClass numbers() const {
    return {draws.domain.scope.isTyped(),
            arithmetic.value_or(Arithmetic::None) != Arithmetic::None};
  }

  /// Set for a machine that answers with numbers.
  std::optional<Arithmetic> arithmetic;
  Claim claim{};
  CaseFormat format{};
  DrawOptions draws{};
  Stepper stepper;
};

/// The comparison for a machine that updates its arguments.
Comparison comparisonByNeed(const CheckOptions& options);

}  // namespace closurecheck::detail
