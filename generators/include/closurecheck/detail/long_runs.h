#pragma once

// Cases that run long enough for a collector to work. Each is a case for numbers, and a loop whose
// turns make garbage and bear on the answer. A loop doubles its turn again and again, so that its
// text and the stack of any machine stay small.

#include "closurecheck/detail/number_cases.h"

namespace closurecheck::detail {

/// How a loop has one turn end before the next begins.
enum class Looping {
  /// A turn gives the identity, which is applied to the next. That has no simple type.
  ByCall,
  /// A turn is the argument of the next. A lazy machine would nest them all.
  ByValue,
  /// The operator joins the turns.
  ByOperator,
};

/// Nothing if no way suits such a machine.
std::optional<Looping> loopingFor(NumberClass numbers, bool isStrict);

/// A loop of a drawn turn that takes from `steps` to a few times as many β-steps, while closures
/// stay live in an environment, on the stack and in the function that runs.
Term drawLongRun(std::uint64_t steps, Looping looping, Random& random);

/// The same with turns that each build a large tree of closures, and then call them all. A cell
/// that is freed while it is being made does harm only if it is to live past the next collection.
Term drawKeepingRun(std::uint64_t steps, Looping looping, Random& random);

/// The plainest of those, whose trees have 2^height leaves.
Term keepingLoop(Size height, Looping looping);

/// The plainest loop, with 2^doublings turns.
Term plainLoop(Size doublings, Looping looping);

/// Two loops for a case: one that repeats it, and one that makes garbage before it.
std::vector<Term> loopsAround(const Term& numberCase, std::uint64_t steps, Looping looping);

/// For a machine that answers with terms: each literal as a Church numeral.
Term withNumerals(const Term& numberCase);

}  // namespace closurecheck::detail
