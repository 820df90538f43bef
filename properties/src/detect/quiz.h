#pragma once

// Small cases whose answers tell what an evaluator takes and computes.

#include "guess.h"

namespace closurecheck::detail {

/// Until more is known, a machine that reads names gets single letters.
Guess withSimplestNames(const Guess& guess);

struct Grade {
  /// How many answers are right.
  enum Share { Few, Most, AllButOne };
  Share share;
  /// What was sent and said, for people.
  std::string firstMiss = {};
};

/// How it answers cases on which all strategies agree, one after another. `timeout` is the
/// seconds in which it is known to start and answer.
Grade gradeOnSimpleCases(const Inquiry& inquiry, const Guess& guess, double timeout);

/// Adds the strategy, the comparison, the class of cases and the names.
std::optional<Guess> withSemantics(const Inquiry& inquiry, const Guess& contact);

}  // namespace closurecheck::detail
