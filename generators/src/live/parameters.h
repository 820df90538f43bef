#pragma once

// Every number that shapes live cases. A share is a probability, and where there is a list, each
// case draws one item of it. `bench_faults SEEDS tune` shows what a change does.

#include <array>

#include "closurecheck/term.h"

namespace closurecheck::detail::tuned {

// Drafts.

/// A constructor weighs about this, which turns a size into a budget of constructors.
inline constexpr Size sizeOfConstructor = 2;
/// A redex with a body and an argument needs this budget.
inline constexpr Size leastBudget = 4;
/// Keeps the recursion of the writers shallow.
inline constexpr Size greatestBudget = 1000;
/// Budgets vary by this factor, as machines with limits need some small cases.
inline constexpr Size spreadOfBudget = 4;
/// More drafts than this cost more time than they save.
inline constexpr int mostDrafts = 4;
/// Some cases are first drafts, so that no shape is left out.
inline constexpr double firstDraftShare = 0.1;
/// A draft with this many β-steps has shown that it works.
inline constexpr std::uint64_t enoughSteps = 3;
/// A result as small as `\0` would hide most wrong turns on the way to it.
inline constexpr Size tellingResult = 6;

// The style of a term. Styles vary widely, so that each feature is sometimes frequent and sometimes
// out of the way.

/// The share of redexes among applications lies from the first to the sum of the two.
inline constexpr double leastRedexShare = 0.15;
inline constexpr double spanOfRedexShare = 0.5;
/// Free indices stop evaluation early, so some cases have none.
inline constexpr std::array freeShares{0.0, 0.1, 0.2, 0.4};
/// Subterms written twice meet in caches.
inline constexpr std::array repeatShares{0.0, 0.1, 0.3};
/// Self-application often diverges, so most cases have none.
inline constexpr std::array selfShares{0.0, 0.0, 0.25};
/// Of the patterns that tempt a cache or a mutable structure.
inline constexpr std::array sharingShares{0.0, 0.1, 0.5};
/// Of entries that have entries themselves.
inline constexpr std::array nestShares{0.1, 0.4, 0.8};
/// Cases that discard loops are lost on strict machines, so they are few, and each has many.
inline constexpr double wastefulCaseShare = 0.08;
inline constexpr double wasteShare = 0.3;
/// Of binders in a row, arguments in a row and free variables: enough to tell every order apart.
inline constexpr Size longestRun = 4;

// The parts of a term.

/// By `Role`: a head should have work to do, and a value should be callable.
inline constexpr std::array abstractionShares{0.1, 0.65, 0.3};
/// Added at a head, which is all that weak strategies evaluate.
inline constexpr double extraRedexShareOfHead = 0.2;
/// The body of a redex mostly takes its role, so that work goes on after the step.
inline constexpr double inheritedRoleShare = 0.6;
/// Of the smallest values, those that are a λ and so hold an environment.
inline constexpr double wrappedVariableShare = 0.3;
/// Known combinators pass their arguments on, where a random λ tends to lose them.
inline constexpr double combinatorShare = 0.05;
/// Arguments of a redex beyond its binders, plus one: now and then one too few or too many.
inline constexpr std::array<Size, 5> argumentsOverBinders{0, 1, 1, 1, 2};
/// Only small subterms are repeated, lest the copies use up the case.
inline constexpr Size largestRepeated = 16;
/// A sharing pattern has about this many constructors of its own.
inline constexpr Size leastBudgetOfSharing = 7;
/// Of pairs, those built by a variable, which gets stuck or does something unforeseen.
inline constexpr double variableAsPairShare = 0.35;
/// Short environments come most often; wide cases cover the long ones.
inline constexpr std::array<Size, 8> entryCounts{0, 1, 1, 2, 2, 3, 4, 6};
/// Entries are small, so that the term has the budget to use them.
inline constexpr Size mostBudgetOfEntry = 8;
inline constexpr int deepestEntry = 4;

// Variables in a long scope, where faults hide at the two ends and at powers of two from them.

inline constexpr Index longestShortScope = 6;
inline constexpr double nearEdgeShare = 0.8;
/// Counted from the far end, which fixed-size tables lose first.
inline constexpr double farEndShare = 0.6;

}  // namespace closurecheck::detail::tuned
