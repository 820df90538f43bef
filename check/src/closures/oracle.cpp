#include "oracle.h"

#include "closurecheck/cek.h"
#include "closurecheck/detail/inspect.h"
#include "closurecheck/detail/stack.h"
#include "closurecheck/krivine.h"
#include "closurecheck/lazy.h"
#include "closurecheck/read_back.h"

namespace closurecheck::detail {
namespace {

Size largestFinalClosure(const Closure& closure) {
  return saturatingAdd(50'000, saturatingMultiply(closure.size(), 16));
}

/// Each β-step of an environment machine can double its closure once sharing is lost, however small
/// the result. A right machine that prints or copies that closure would seem to hang.
bool hasModestClosure(const Closure& closure, Strategy strategy, std::uint64_t betaSteps) {
  const Size limit = largestFinalClosure(closure);
  if (betaSteps < 32 && closure.size() <= limit >> betaSteps) return true;
  return finalClosures(closure, strategy).naturalSize() <= limit;
}

/// A strict normaliser evaluates every entry before the term, used or not.
std::optional<Limit> limitInEntries(const Closure& root, const Limits& limits) {
  Stack<const Closure*> pending;
  pending.push(&root);
  // Reading back each level of a chain of entries takes quadratic time.
  for (Size work = 0; !pending.empty();) {
    for (const Closure& entry : pending.pop()->environment()) {
      work += entry.environment().empty() ? 1 : std::min(entry.size(), limits.size);
      if (work > Limits().work) return Limit::Work;
      const Reduction result = reduce(entry, Strategy::StrongCallByValue, limits);
      if (!result.finished()) return result.stoppedBy;
      pending.push(&entry);
    }
  }
  return std::nullopt;
}

std::size_t depthFor(const ClosureCase& asked, const Claim& claim) {
  return claim.maxDepth + asked.reach;
}

bool isModestResult(const Term& result, const ClosureCase& asked, const Claim& claim) {
  const std::size_t depth = depthFor(asked, claim);
  return isModest(result, depth, saturatingAdd(claim.maxSize, 8 * depth));
}

/// An argument that was evaluated in place can be far larger than it was before.
bool isModestByNeed(const ClosureCase& asked, const Claim& claim) {
  const std::optional<Closure> last = finalClosureByNeed(asked.closure, claim);
  if (!last) return true;
  if (last->size() > largestFinalClosure(asked.closure)) return false;
  try {
    return isModestResult(readBack(*last, limitsFor(asked, claim)), asked, claim);
  } catch (const LimitExceeded&) {
    return false;
  }
}

}  // namespace

Environment finalClosures(const Closure& closure, Strategy strategy) {
  if (strategy == Strategy::CallByValue) {
    CekMachine machine(closure);
    while (machine.step()) continue;
    return {machine.focus()};
  }
  KrivineState state{closure};
  while (step(state, Lookup::Fetch)) continue;
  return state.asEnvironment();
}

std::optional<Closure> finalClosureByNeed(const Closure& closure, const Claim& claim) {
  if (claim.strategy != Strategy::WeakHead || claim.compare == Comparison::Exact)
    return std::nullopt;
  LazyMachine machine(closure, Strategy::WeakHead);
  while (machine.step()) continue;
  return machine.untrimmedFocus();
}

Limits limitsFor(const ClosureCase& asked, const Claim& claim) {
  if (asked.isStored || asked.isProbe || asked.fuel) {
    const std::uint64_t fuel = asked.fuel.value_or(claim.fuel.value_or(Limits().fuel));
    return {.fuel = fuel,
            .size = std::max(Limits().size, claim.maxSize),
            .work = std::max(Limits().work, saturatingMultiply(fuel, 10))};
  }
  constexpr std::uint64_t usualFuel = 1000;
  constexpr std::uint64_t stepsForFarPosition = 6;
  const std::uint64_t fuel = claim.fuel.value_or(
      std::max<std::uint64_t>({usualFuel, 2 * claim.maxDepth, stepsForFarPosition * asked.reach}));
  const Size size = asked.size;
  const std::uint64_t ownWork = saturatingAdd(saturatingMultiply(fuel, 6), claim.maxSize);
  return {.fuel = fuel,
          .size = saturatingAdd(claim.maxSize, saturatingMultiply(size, 16)),
          .work = saturatingAdd(ownWork, 60 * std::min<Size>(size, 8 * depthFor(asked, claim)))};
}

Reduction expectationFor(const ClosureCase& asked, const Claim& claim) {
  Reduction result = reduce(asked.closure, claim.strategy, limitsFor(asked, claim));
  // The entries of a probe are known to end.
  if (result.finished() && claim.strategy == Strategy::StrongCallByValue && !asked.isProbe)
    result.stoppedBy = limitInEntries(asked.closure, limitsFor(asked, claim));
  if (!result.finished() || asked.isStored || asked.isProbe || asked.fuel) return result;
  if (!isModestResult(result.term, asked, claim) ||
      (isWeak(claim.strategy) &&
       !hasModestClosure(asked.closure, claim.strategy, result.betaSteps)) ||
      (result.betaSteps > 0 && !isModestByNeed(asked, claim))) {
    result.stoppedBy = Limit::Size;
  }
  return result;
}

Outcome compareNormalForms(const Term& expected, const Term& actual, Comparison comparison,
                           const Limits& limits) {
  const Reduction right = reduce(expected, Strategy::Normal, limits);
  if (!right.finished()) return Inconclusive{};
  // A right answer may lie further from the normal form than the oracle's does.
  constexpr std::uint64_t margin = 10;
  const Reduction given =
      reduce(actual, Strategy::Normal,
             {saturatingMultiply(limits.fuel, margin), saturatingMultiply(limits.size, margin),
              saturatingMultiply(limits.work, margin)});
  Inconclusive unknown{Inconclusive::Cause::Uncomparable};
  if (!given.finished()) return unknown;
  if (given.term == right.term) return Agreed();
  if (comparison == Comparison::BetaEta) {
    // Sharing can hide more constructors than η-reduction could visit.
    constexpr Size mostNodesForEta = 10'000'000;
    if (!isModest(given.term, unbounded, mostNodesForEta)) return unknown;
    if (etaReduce(given.term) == etaReduce(right.term)) return Agreed();
  }
  return Failed{FailureKind::Wrong, "the normal forms differ too"};
}

Outcome compare(const Term& actual, const Term& expected, const Claim& claim, Limits limits) {
  if (actual == expected) return Agreed();
  if (claim.compare == Comparison::Exact) return Failed{FailureKind::Wrong};
  // Otherwise a machine that gave back its input would pass.
  if (!isFinal(actual, claim.strategy)) {
    return Failed{FailureKind::Wrong,
                  "the answer is not fully reduced for " + std::string(name(claim.strategy))};
  }
  limits.size = saturatingAdd(limits.size, actual.size());
  return compareNormalForms(expected, actual, claim.compare, limits);
}

bool stoppedEarly(const ClosureCase& asked, const Term& actual, const Reduction& expected,
                  const Claim& claim) {
  if (expected.betaSteps < largeFrom(Dimension::Steps)) return false;
  // Call by value refuses open terms, and a wrong answer may be one.
  if (actual.openness() > asked.closure.openness()) return false;
  const Reduction rest = reduce(actual, claim.strategy, limitsFor(asked, claim));
  return rest.finished() && rest.betaSteps > 0 && rest.term == expected.term;
}

}  // namespace closurecheck::detail
