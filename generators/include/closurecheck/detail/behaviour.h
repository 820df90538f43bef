#pragma once

// What a case makes a machine do, as seen in a short run of a plain environment machine.

#include <bitset>
#include <string_view>

#include "closurecheck/family.h"

namespace closurecheck::detail {

enum class Deed {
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

inline constexpr std::size_t deedCount = static_cast<std::size_t>(Deed::DiscardsLoop) + 1;
using Deeds = std::bitset<deedCount>;

/// As a report names it.
std::string_view name(Deed deed);

/// Those that a strategy can do on a domain.
Deeds possibleDeeds(const Domain& domain, Strategy strategy);

struct Behaviour {
  /// If the run was cut short, those up to there.
  Deeds deeds;
  bool ends = false;
  std::uint64_t betaSteps = 0;
  /// About the number of nodes of the result.
  Size resultNodes = 0;
};

/// Runs for at most `work` nodes. Applicative order is taken for strong call by value.
Behaviour behaviourOf(const Closure& closure, Strategy strategy, std::uint64_t work);
/// The same without the deeds, which is quicker.
Behaviour outlineOf(const Closure& closure, Strategy strategy, std::uint64_t work);

/// `(\0 0) (\0 0)`.
const Term& endlessLoop();

}  // namespace closurecheck::detail
