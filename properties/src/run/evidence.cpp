#include "evidence.h"

#include <algorithm>

#include "closurecheck/substitution.h"

namespace closurecheck::detail {
namespace {

/// One case in this many must be of each kind, within the two counts below.
constexpr std::uint64_t fairShare = 10;
constexpr std::uint64_t fewestOfKind = 8;
constexpr std::uint64_t enoughOfKind = 100;
constexpr std::uint64_t answersForOneUncomparable = 100;

}  // namespace

bool looksUpEntry(const Closure& closure) {
  if (closure.environment().empty() || closure.term().isClosed()) return false;
  return closure.term().openness() <= closure.environment().size() ||
         freeIndices(closure.term()).front() < closure.environment().size();
}

bool Evidence::Count::isShunned() const { return answered * fairShare < offered; }

std::uint64_t Evidence::needed() const {
  return std::clamp(all_.answered / fairShare, fewestOfKind, enoughOfKind);
}

bool Evidence::canGrow(const Count& count) const {
  if (count.isShunned()) return count.offered < fewestOfKind * fairShare;
  return count.answered < needed();
}

void Evidence::note(const Trial& trial, bool looksUp) {
  if (!trial.expected) {
    const std::optional<Limit> limit = std::get<Inconclusive>(trial.outcome).limit;
    ++(limit == Limit::Fuel ? outOfFuel_ : tooLarge_);
    return;
  }
  uncomparable_ += trial.isInconclusiveFor(Inconclusive::Cause::Uncomparable) ? 1 : 0;
  const auto add = [&](Count& count) {
    ++count.offered;
    count.answered += trial.is<Agreed>() ? 1 : 0;
  };
  add(all_);
  if (trial.expected->betaSteps > 0) add(betaSteps_);
  if (looksUp) add(lookups_);
  // A counter that was never hooked up says 0.
  const bool isCounted = trial.costs && trial.costs->byMachine > 0U;
  hasCounts_ = hasCounts_ || isCounted;
  if (isCounted && trial.costs->reference.needsSharing()) add(sharing_);
}

bool Evidence::wouldGrowBy(const Trial& trial) const {
  return (lacksBetaSteps() && trial.expected->betaSteps > 0) ||
         (lacksLookups() && looksUpEntry(trial.asked.closure)) ||
         (lacksSharing() && trial.costs && trial.costs->reference.needsSharing());
}

std::string Evidence::obstacle(bool timeRanOut) const {
  if (timeRanOut) return " before the time ran out; raise " + plan_.spell({"--time"});
  if (plan_.claim.fuel == 0U || outOfFuel_ > tooLarge_) return "; raise " + plan_.spell({"--fuel"});
  return "; raise " + plan_.spell({"--max-size"}) + " and any other bound on cases, or change " +
         plan_.spell({"--generator"});
}

std::string Evidence::shortfall(bool timeRanOut) const {
  const auto answeredOf = [](const Count& count, const std::string& kind) {
    return "the machine gave a usable answer to " + std::to_string(count.answered) + " of " +
           std::to_string(count.offered) + " cases" + kind;
  };
  if (uncomparable_ * answersForOneUncomparable > all_.answered + uncomparable_) {
    return "over 1% of the answers reach no normal form where the oracle's does, so they cannot be "
           "compared; to see one, use " +
           plan_.spell({"--compare", "exact"}) + ", or else raise " + plan_.spell({"--fuel"});
  }
  if (all_.answered == 0 && all_.offered > 0)
    return answeredOf(all_, "") + "; see that " + plan_.spell({"--input"}) + " and " +
           plan_.spell({"--closed"}) + " fit what it takes";
  if (takesEntries() && lookups_.isShunned() && !betaSteps_.isShunned())
    return answeredOf(lookups_, " that look up an entry") + "; if it takes no environment, use " +
           plan_.spell({"--input", "term"});
  if (betaSteps_.isShunned()) {
    return answeredOf(betaSteps_, " that take a beta-step") + "; see that " +
           plan_.spell({"--strategy"}) + " and " + plan_.spell({"--closed"}) + " fit it" +
           (takesEntries() && lookups_.isShunned()
                ? ", and if it takes no environment, use " + plan_.spell({"--input", "term"})
                : "");
  }
  // A run against the clock cannot make up its share, so there the least count will do.
  const std::uint64_t enough = timeRanOut ? fewestOfKind : needed();
  if (betaSteps_.answered < enough)
    return "too few cases that take a beta-step were conclusive" + obstacle(timeRanOut);
  if (takesEntries() && lookups_.answered < enough)
    return "too few cases that look up an entry were conclusive" + obstacle(timeRanOut);
  return "";
}

}  // namespace closurecheck::detail
