#include "case_source.h"

#include <algorithm>

#include "closurecheck/detail/profile.h"
#include "closurecheck/detail/sharing_shapes.h"
#include "closurecheck/detail/terms.h"
#include "closurecheck/live.h"
#include "closurecheck/sampling.h"
#include "runs/long_run_slots.h"

namespace closurecheck::detail {
namespace {

using mixture::Turn;

Turn turnAt(std::uint64_t slot, Generator generator) {
  if (generator == Generator::Exhaustive) return Turn::Small;
  if (generator == Generator::Uniform) return Turn::Uniform;
  const Turn turn = slot < mixture::openingSlots
                        ? mixture::opening.at(slot % mixture::opening.size())
                        : mixture::later.at((slot - mixture::openingSlots) % mixture::later.size());
  return generator == Generator::Live && turn != Turn::Wide ? Turn::Live : turn;
}

/// How many earlier slots have the same turn; for live and wide turns, only within the opening.
std::uint64_t numberAt(std::uint64_t slot, Generator generator) {
  const Turn turn = turnAt(slot, generator);
  if (generator == Generator::Exhaustive) return slot;
  if (generator == Generator::Live && turn == Turn::Live)
    return slot - mixture::turnsBefore(slot, mixture::opening, Turn::Wide);
  return mixture::turnsBefore(std::min(slot, mixture::openingSlots), mixture::opening, turn) +
         mixture::turnsBefore(saturatingSubtract(slot, mixture::openingSlots), mixture::later,
                              turn);
}

double wideShareAt(std::uint64_t slot) {
  return std::max(mixture::lastSlotOfAllWide / static_cast<double>(slot), mixture::leastWideShare);
}

/// A closure that takes fewer β-steps by need than by name, unless many drafts found none.
Closure sharingCase(const LiveOptions& options, Random& random) {
  constexpr int mostDrafts = 30;
  constexpr std::uint64_t stepsForDraft = 5000;
  // More would pass the oracle's fuel.
  constexpr std::uint64_t mostStepsByName = 600;
  // Live closures share in ways that nobody thought of.
  constexpr double shareOfLive = 0.3;
  const bool isLive = random.chance(shareOfLive);
  for (int draft = 1;; ++draft) {
    Closure closure = isLive ? draftLive(options, random) : draftSharing(options, random);
    const auto profile = profileOf(closure, options.strategy.value(), stepsForDraft);
    if (draft == mostDrafts ||
        (profile && profile->needsSharing() && profile->byName <= mostStepsByName))
      return closure;
  }
}

}  // namespace

ClosureCase caseOfLoop(Term loop, std::uint64_t steps) {
  constexpr std::uint64_t fuelForStep = 8;
  ClosureCase made(Closure(std::move(loop)), Generator::Live);
  made.fuel = fuelForStep * steps;
  made.patience = patienceForLongRun;
  return made;
}

std::optional<ClosureCase> longRunOf(const DrawOptions& draws, std::uint64_t slot,
                                     unsigned halvings, Random& random) {
  const std::optional<std::uint64_t> number = longRunAt(slot, halvings);
  if (!number || !draws.looping) return std::nullopt;
  const bool keeps = *number % earlyLongRuns == earlyLongRuns - 1;
  const std::uint64_t steps = (keeps ? 2 : 1) * stepsOfLongRun >> 2 * halvings;
  return caseOfLoop((keeps ? drawKeepingRun : drawLongRun)(steps, *draws.looping, random), steps);
}

ClosureCase withNumerals(ClosureCase numberCase) {
  numberCase.closure = Closure(withNumerals(numberCase.closure.term()));
  numberCase.size = numberCase.closure.size();
  numberCase.openness = 0;
  return numberCase;
}

CaseSource::CaseSource(const DrawOptions& draws, const Codec& codec)
    : draws_(draws), codec_(codec), domain_(draws.domain), small_(domain_) {
  if (draws.generator == Generator::All) edges_ = edgesOf(draws);
  for (unsigned halvings = 0; halvings <= mostHalvings; ++halvings) {
    LiveOptions options = liveOptions(halvings);
    options.size = mixture::sizeOfChosen >> halvings;
    // Slots take the streams from 0 up.
    openings_.emplace_back(options, Random(draws.seed, unbounded - halvings));
  }
}

const Edge* CaseSource::edgeAt(std::uint64_t slot) const {
  using mixture::placesOfEdges;
  if (slot < mixture::openingSlots) return nullptr;
  const std::uint64_t round = (slot - mixture::openingSlots) / mixture::later.size();
  const auto* place = std::find(placesOfEdges.begin(), placesOfEdges.end(),
                                (slot - mixture::openingSlots) % mixture::later.size());
  const std::uint64_t number = round * placesOfEdges.size() + (place - placesOfEdges.begin());
  return place != placesOfEdges.end() && number < edges_.size() ? &edges_[number] : nullptr;
}

std::uint64_t CaseSource::smallAt(std::uint64_t slot) const {
  const std::uint64_t rounds =
      saturatingSubtract(slot, mixture::openingSlots) / mixture::later.size();
  const std::uint64_t displaced =
      std::min<std::uint64_t>(rounds, edges_.size() / mixture::placesOfEdges.size());
  return numberAt(slot, draws_.generator) - displaced;
}

Closure CaseSource::uniform(unsigned halvings, Random& random) const {
  const Size largest = std::max<Size>(
      (domain_.scope.isTyped() ? largestQuickTypedSample : mixture::largestUniform) >> halvings, 2);
  if (domain_.entries != Entries::Values)
    return toClosure(sampleUpTo(domain_.family(), largest, random));
  const Size size = random.between(2, largest);
  const Family family{
      size <= mixture::largestUniformOfValues ? ValueKind::Closure : ValueKind::Term,
      domain_.scope};
  while (true) {
    Closure closure = toClosure(sample(family, size, random));
    if (domain_.contains(closure)) return closure;
  }
}

LiveOptions CaseSource::liveOptions(unsigned halvings) const {
  return {.domain = domain_,
          .size = mixture::sizeOfLate >> halvings,
          .wideShare = 0,
          .maxDepth = draws_.maxDepth >> halvings,
          .maxIndex = draws_.maxIndex >> (mixture::indexBitsOfHalving * halvings),
          .strategy = draws_.strategy};
}

ClosureCase CaseSource::openingWide(std::uint64_t number, unsigned halvings, Random& random) const {
  LiveOptions options = liveOptions(halvings);
  const std::size_t kind = (number + (number < wideKinds ? wideShapes.size() : 0)) % wideKinds;
  if (number < wideKinds && kind < wideShapes.size())
    options.maxDepth = std::min(options.maxDepth, mixture::depthOfFirstWide);
  if (number >= wideKinds && draws_.goesFar) {
    const Size width = (mixture::farWidth + random.below(mixture::spreadOfFarWidth)) >> halvings;
    const Closure far =
        withTypeIn(domain_.scope, wideShapes.at(kind)({width, !domain_.scope.isClosed()}));
    if (domain_.contains(far)) return ClosureCase(far, Generator::Live, width);
  }
  return ClosureCase(widestOfKind(kind, options, random), Generator::Live);
}

ClosureCase CaseSource::closureAt(std::uint64_t slot, unsigned halvings, Random& random) const {
  if (std::optional<ClosureCase> loop = longRunOf(draws_, slot, halvings, random))
    return withNumerals(std::move(*loop));
  const Turn turn = edgeAt(slot) != nullptr ? Turn::Live : turnAt(slot, draws_.generator);
  if (turn == Turn::Uniform) return ClosureCase(uniform(halvings, random), Generator::Uniform);
  if (turn == Turn::Small) return ClosureCase(small_.at(smallAt(slot)), Generator::Exhaustive);
  if (draws_.sharing && turn == Turn::Live && random.flip())
    return ClosureCase(sharingCase(liveOptions(halvings), random), Generator::Live);
  if (slot < mixture::openingSlots) {
    const std::uint64_t number = numberAt(slot, draws_.generator);
    if (turn == Turn::Wide) return openingWide(number, halvings, random);
    return ClosureCase(openings_.at(halvings).at(number), Generator::Live);
  }
  LiveOptions options = liveOptions(halvings);
  if (slot < mixture::earlySlots) options.size = mixture::sizeOfEarly >> halvings;
  if (turn == Turn::Wide) options.wideShare = wideShareAt(slot);
  return ClosureCase(sampleLive(options, random), Generator::Live);
}

std::optional<ClosureCase> CaseSource::at(std::uint64_t slot, unsigned halvings) const {
  if (slot == 0 && halvings == 0 && draws_.suspect) return *draws_.suspect;
  const Edge* edge = edgeAt(slot);
  const bool isSmall = edge == nullptr && turnAt(slot, draws_.generator) == Turn::Small;
  if (halvings > (isSmall ? 0 : mostHalvings)) return std::nullopt;
  Random random(draws_.seed, slot);
  if (edge != nullptr && halvings == 0) {
    if (std::optional<ClosureCase> made = caseAt(*edge, draws_, codec_, random)) return made;
  }
  ClosureCase made = closureAt(slot, halvings, random);
  const std::size_t spelling = random.below(codec_.spellings());
  const bool hasMadeUpNames = !draws_.madeUpNames.empty() && random.chance(mixture::madeUpShare);
  const NameWishes wishes{{}, hasMadeUpNames ? draws_.madeUpNames : std::vector<std::string>()};
  made.writing = codec_.write(made.closure, spelling, random, hasMadeUpNames ? &wishes : nullptr);
  return made;
}

}  // namespace closurecheck::detail
