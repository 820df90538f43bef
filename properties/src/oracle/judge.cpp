#include "judge.h"

#include "expectation.h"

namespace closurecheck::detail {

Outcome compareNormalForms(const Term& expected, const Term& actual, Comparison compare,
                           const Limits& limits) {
  const Reduction right = reduce(expected, Strategy::Normal, limits);
  if (!right.finished()) return Inconclusive{Inconclusive::Cause::NoNormalForm};
  // A right answer may lie further from the normal form than the oracle's does.
  constexpr std::uint64_t margin = 10;
  const Reduction given =
      reduce(actual, Strategy::Normal,
             {saturatingMultiply(limits.fuel, margin), saturatingMultiply(limits.size, margin),
              saturatingMultiply(limits.work, margin)});
  const Inconclusive unknown{Inconclusive::Cause::Uncomparable};
  if (!given.finished()) return unknown;
  if (given.term == right.term) return Agreed();
  if (compare == Comparison::BetaEta) {
    // Sharing can hide more constructors than η-reduction could visit.
    constexpr Size mostNodesForEta = 10'000'000;
    if (!isModest(given.term, unbounded, mostNodesForEta)) return unknown;
    if (etaReduce(given.term) == etaReduce(right.term)) return Agreed();
  }
  return Failed{FailureKind::Wrong, "the normal forms differ too"};
}

Outcome judge(const Said& said, const Term& expected, const Claim& claim, Limits limits) {
  if (const auto* failed = std::get_if<Failed>(&said)) return *failed;
  const auto* actual = std::get_if<Term>(&said);
  if (actual == nullptr) return std::get<Declined>(said);
  if (*actual == expected) return Agreed();
  if (claim.compare == Comparison::Exact) return Failed{FailureKind::Wrong};
  // Otherwise a machine that gave back its input would pass.
  if (!isFinal(*actual, claim.strategy)) {
    return Failed{FailureKind::Wrong,
                  "the answer is not fully reduced for " + std::string(name(claim.strategy))};
  }
  limits.size = saturatingAdd(limits.size, actual->size());
  return compareNormalForms(expected, *actual, claim.compare, limits);
}

}  // namespace closurecheck::detail
