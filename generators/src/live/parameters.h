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
inline constexpr int mostDrafts = 3;
/// While none has ended there are more, since a case that diverges is dear and tests nothing.
inline constexpr int mostDraftsToEnd = 6;
/// Some cases are first drafts, so that no shape is left out.
inline constexpr double firstDraftShare = 0.1;
/// A draft with this many β-steps has shown that it works.
inline constexpr std::uint64_t enoughSteps = 3;
/// A result as small as `\0` would hide most wrong turns on the way to it.
inline constexpr Size tellingResult = 6;
/// Such a result counts as much as this many β-steps.
inline constexpr std::uint64_t meritOfTellingResult = 2;

// The run that judges a draft.

/// Most drafts that need more than this never end, and each wastes all of it.
inline constexpr std::uint64_t workForConstructor = 8;
/// Fits the stack of any thread.
inline constexpr std::size_t deepestTrace = 200;
/// A λ is compared with this many earlier calls, which keeps the run linear.
inline constexpr std::size_t callsRemembered = 32;
/// Machines tend to treat the indices below this apart.
inline constexpr Index distantIndex = 4;
/// Enough frames to outgrow the first allocation of a stack.
inline constexpr Size deepCalls = 8;

// The style of a program.

/// With few functions, each is called again and again.
inline constexpr Size mostFunctions = 3;
/// Numerals, booleans and pairs make long computations, and random bodies make odd ones.
inline constexpr std::array idiomShares{0.0, 0.2, 0.5};
/// Local variables, which compilers keep apart from parameters.
inline constexpr std::array letShares{0.0, 0.2, 0.45};
/// Operands that tell places apart, but cut a computation short when called.
inline constexpr std::array inertShares{0.1, 0.25, 0.5};
/// Of bodies that discard a loop. Most programs have none, so that strict machines answer them.
inline constexpr std::array loopShares{0.0, 0.0, 0.0, 0.15};

// The parts of a program.

/// Of entries that have captured something already.
inline constexpr double entryWithEntryShare = 0.25;
/// Of definitions that are calls, and so partial applications or shared work.
inline constexpr double computedFunctionShare = 0.35;
/// Of results that are pairs of calls, where the strategy evaluates both.
inline constexpr double tupleShare = 0.6;
/// Of calls that iterate a function with a numeral: many closures of one λ then call each other.
inline constexpr double iterationShare = 0.12;
/// Two rounds show most faults. Many make stacks grow, but often make the answer too large.
inline constexpr std::array<Size, 6> iterations{2, 2, 3, 4, 9, 17};
/// Of bodies of a `let` that are functions, and so outlive its variable.
inline constexpr double escapingShare = 0.4;
/// Parameters come before outer variables, or functions would ignore their arguments.
inline constexpr double ownVariableShare = 0.4;
inline constexpr double unusedVariableShare = 0.7;
/// Of calls that pass the function to itself: the one way to recurse.
inline constexpr double selfCallShare = 0.12;
/// Equal operands meet in caches, and in passes that share them.
inline constexpr double repeatedOperandShare = 0.1;

// Chains of functions that are only called.

/// Of programs. A chain has none of what the others are for, and its faults show in most chains.
inline constexpr double chainShare = 0.06;
/// A chain has about this many constructors, whatever the budget.
inline constexpr Size leastBudgetOfChain = 20;
/// An analysis that stops after a few rounds needs a chain of one more.
inline constexpr Size longestChain = 7;
inline constexpr Size mostParametersInChain = 3;
inline constexpr double latestInChainShare = 0.85;
/// Of its definitions, those that are values, and those that have a function of their own.
inline constexpr double valueInChainShare = 0.15;
inline constexpr double nestedChainShare = 0.1;
/// Of its bodies, those that show a second result, which is mostly a variable.
inline constexpr double pairInChainShare = 0.3;
inline constexpr double variableInChainShare = 0.7;

// Wide cases.

/// Left for the binders and the tuple around a run, so that the answer stays within the depth.
inline constexpr Size depthAroundWidth = 24;
/// No machine changes its representation below this.
inline constexpr Size leastWidth = 8;
/// A threshold at a power of two shows from one past it.
inline constexpr std::array<Size, 5> widthsPastPower{1, 2, 3, 5, 7};
/// The widest case covers the others, but costs the most.
inline constexpr double widestShare = 0.35;
/// Shapes that use every position take cubic time in some right machines, and a plain property has
/// no way around that. So only a check asks for wider ones, and only once each.
inline constexpr std::size_t depthOfDrawnShape = 64;
/// Of wide cases, those that are an ordinary one with a wide part inside.
inline constexpr double grownShare = 0.45;
/// That part mostly comes after the definitions, and now and then in a function or an operand.
inline constexpr double growthAfterLetShare = 0.85;
inline constexpr double growthWithinShare = 0.35;
/// Each of its steps copies all of it, so a wider one would be too much for the oracle.
inline constexpr std::size_t mostGrowth = 160;
/// Keeps a case of width 263 within the oracle's 1,000 β-steps.
inline constexpr Size mostCallsInWideCase = 150;
/// For the ordinary term that a wide case is built around.
inline constexpr Size budgetInWideCase = 14;
/// A tuple of 4,000 parts then nests under 32 deep, where no limit on depth can lie.
inline constexpr Size branchesOfTuple = 4;
/// Smaller indices occur by themselves.
inline constexpr Index leastPowerOfIndex = 8;
/// An index stands for a free variable that is less by the binders above it, of which there are
/// two.
inline constexpr Index indicesPastPower = 3;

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
/// The least that is more than a bare variable, with a constructor to attach it. No term gets more
/// parts than it has such budgets.
inline constexpr Size budgetOfSmallPart = 3;
/// The body of a redex gets from a third to three quarters, so that both sides have room.
inline constexpr Size leastPartOfBody = 3;
inline constexpr Size mostQuartersOfBody = 3;
/// A part that a pattern repeats gets one in this many, and the entries of a case get at least
/// that.
inline constexpr Size partsOfPattern = 5;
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
/// One before, at and one past a power of two.
inline constexpr Index placesAroundPower = 3;
/// Counted from the far end, which fixed-size tables lose first.
inline constexpr double farEndShare = 0.6;

/// Mending a draft's types changes its size, so larger typed cases are joined from small drafts.
inline constexpr Size largestSingleTypedDraft = 400;
inline constexpr Size sizeOfJoinedDraft = 80;

}  // namespace closurecheck::detail::tuned
