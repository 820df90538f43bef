#pragma once

// What a case makes a machine do, as seen in a short run of a plain environment machine.

#include <bitset>
#include <string_view>

#include "closurecheck/family.h"

namespace closurecheck::detail {

enum class Feature {
  ReentersElsewhere,
  CallsClosureTwice,
  ReentersWhileActive,
  ReentersUnderOwnBinder,
  CallsItselfLast,
  CallsItsTwinLast,
  NestsCallsDeeply,
  PassesItself,
  CallsEscapedClosure,
  KeepsEscapedClosure,
  PassesSeveral,
  PassesTooFew,
  PassesTooMany,
  ResumesPartial,
  ResumesPartialTwice,
  OverAppliesPartial,
  LooksFar,
  LooksUpEntry,
  LooksUpNestedEntry,
  LooksPastEntries,
  ShiftsUnderBinder,
  StepsUnderBinder,
  SticksWithArguments,
  ExtendsStuckCall,
  UsesWorkTwice,
  Discards,
  DiscardsLoop,
};

inline constexpr std::size_t featureCount = static_cast<std::size_t>(Feature::DiscardsLoop) + 1;
using Features = std::bitset<featureCount>;

/// As a report names it.
std::string_view name(Feature feature);

/// Those that a strategy can do on a domain.
Features possibleFeatures(const Domain& domain, Strategy strategy);

struct Behaviour {
  /// If the run was cut short, those up to there.
  Features features;
  bool ends = false;
  std::uint64_t betaSteps = 0;
  /// About the number of nodes of the result.
  Size resultNodes = 0;
};

/// Runs for at most `work` nodes. Applicative order is taken for strong call by value.
Behaviour behaviourOf(const Closure& closure, Strategy strategy, std::uint64_t work);
/// The same without the features, which is quicker.
Behaviour outlineOf(const Closure& closure, Strategy strategy, std::uint64_t work);

/// `(\0 0) (\0 0)`.
const Term& endlessLoop();

}  // namespace closurecheck::detail
