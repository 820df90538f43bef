// The features of closures, and which of them a pass needs.

#include "closure_kind.h"
#include "closurecheck/detail/behaviour.h"
#include "closurecheck/detail/inspect.h"
#include "runs/long_run_slots.h"

namespace closurecheck::detail {
namespace {

/// Those of `Feature` come after these.
enum Bit : std::size_t { TakesStep, LooksUp, NeedsSharing, RunsLong, FirstOfBehaviour };
static_assert(FirstOfBehaviour + featureCount <= FeatureSet().size());

}  // namespace

Features ClosureKind::possibleBehaviour() const {
  return possibleFeatures(plan_.draws.domain, plan_.claim.strategy);
}

EvidenceSpec ClosureKind::evidence() const {
  using Role = FeatureSpec::Role;
  const Domain& domain = plan_.draws.domain;
  EvidenceSpec spec{
      .features = {{Role::Required, "take a beta-step",
                    "see that " + plan_.option("--strategy") + " and " + plan_.option("--closed") +
                        " fit it"},
                   {domain.entries != Entries::None ? Role::Required : Role::Absent,
                    "look up an entry",
                    "if it takes no environment, use " + plan_.option("--input", "term")},
                   {plan_.claim.sharing ? Role::Counted : Role::Absent}},
      .ifNoneAnswered = "see that " + plan_.option("--input") + " and " + plan_.option("--closed") +
                        " fit what it takes",
      .ifUncomparable =
          "reach no normal form where the oracle's does, so they cannot be compared; to see one, "
          "use " +
          plan_.option("--compare", "exact") + ", or else raise " + plan_.option("--fuel"),
      .ifOutOfFuel = "raise " + plan_.option("--fuel"),
      .ifTooLarge = "raise " + plan_.option("--max-size") +
                    " and any other bound on cases, or change " + plan_.option("--generator")};
  // A typed machine for numbers gets none until it is known to be strict or to have an operator.
  const bool lacksLoop = plan_.arithmetic && plan_.numbers().isTyped;
  const bool hasLongRuns = (plan_.draws.looping || lacksLoop) && allowsLongRuns(plan_.settings);
  spec.features.push_back({hasLongRuns ? Role::Reported : Role::Absent,
                           "a run of " + std::to_string(stepsOfLongRun) + " steps"});
  const Features possible = possibleBehaviour();
  for (std::size_t feature = 0; feature < featureCount; ++feature) {
    spec.features.push_back({possible[feature] ? Role::Reported : Role::Absent,
                             std::string(name(static_cast<Feature>(feature)))});
  }
  return spec;
}

FeatureSet ClosureKind::featuresOf(const Trial& trial, const FeatureSet& wanted) const {
  // More than any draft is allowed, so that only wide cases are cut short.
  constexpr std::uint64_t work = 5000;
  const Closure& closure = caseOf(trial).closure;
  const ClosureResult& expected = expectedOf(trial);
  FeatureSet features;
  if ((wanted >> FirstOfBehaviour).any())
    features = behaviourOf(closure, plan_.claim.strategy, work).features.to_ullong();
  features <<= FirstOfBehaviour;
  features[TakesStep] = expected.steps > 0;
  features[LooksUp] = looksUpEntry(closure);
  features[NeedsSharing] = expected.profile && expected.profile->needsSharing();
  features[RunsLong] = expected.steps >= stepsOfLongRun;
  return features;
}

}  // namespace closurecheck::detail
