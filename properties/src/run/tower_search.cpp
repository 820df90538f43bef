#include "tower_search.h"

#include "closurecheck/detail/text.h"
#include "closurecheck/shrink.h"
#include "limit_finder.h"

namespace closurecheck::detail {
namespace {

constexpr std::uint64_t testsForTower = 5;
constexpr std::uint64_t fewestTowers = 20;
constexpr std::uint64_t mostTowers = 2000;
/// A pass rests on at least this many, even when the time is up.
constexpr std::uint64_t towersForPass = 8;
constexpr std::uint64_t drawsForTower = 10;
/// For a machine that starts anew for each case.
constexpr std::uint64_t mostStarts = 160;

Failed lostSharing(const Trial& refused, const std::string& evidence) {
  constexpr std::size_t widestComplaint = 200;
  const std::string words = cut(complaintOf(refused), widestComplaint);
  return {FailureKind::Cost,
          "it gave up" + (words.empty() ? "" : " (" + words + ")") + ", though " + evidence};
}

std::string evidenceOf(const Climber::Refusal& refusal) {
  return "it answers a control with more work by need; from " + std::to_string(refusal.answered) +
         " levels on, more copies of them are too much for it, and they add no depth";
}

}  // namespace

bool TowerSearch::search(const std::vector<Case>& stored, bool hasCounts, const Deadline& time) {
  for (const Case& asked : stored) {
    tryStored(asked);
    if (fall_) return true;
  }
  if (!plan_.generates()) return false;
  const Shard& shard = plan_.schedule.shard;
  const std::uint64_t ofWholeRun =
      hasCounts ? 0 : std::min(plan_.schedule.tests / testsForTower, mostTowers);
  const std::uint64_t wanted = std::max(ofWholeRun / shard.count, fewestTowers);
  const auto goesOn = [&](std::uint64_t drawn) {
    const bool isSpent =
        time.hasPassed() || (climber_.startsAnew() && climber_.casesAsked() >= mostStarts);
    const bool hasEnough = climbed_ >= (isSpent ? towersForPass : wanted);
    const bool isHopeless =
        isTooSlow_ || drawn >= drawsForTower * wanted || refused_ >= (climbed_ + 2) * drawsForTower;
    return !fall_ && !hasEnough && !isHopeless && !plan_.supply.domain.scope.isTyped();
  };
  for (std::uint64_t drawn = 0; goesOn(drawn); ++drawn) {
    plan_.hooks.report("climbing towers", climbed_);
    // Slots take the streams of the seed itself.
    Random random(~plan_.supply.seed, drawn * shard.count + shard.index % shard.count);
    tryTower(drawTower(plan_.supply, random));
  }
  if (!hasCounts && climbed_ < towersForPass && account_.doubt().empty())
    shortfall_ = "the machine gives no counts, and its sharing could not be timed: " + obstacle();
  return fall_.has_value();
}

void TowerSearch::tryStored(const Case& stored) {
  const Tower control = controlAsLargeAs(stored.closure);
  Trial trial = climber_.climb(stored, control);
  if (isRefusal(trial) &&
      climber_.ask(climber_.caseOf(control), Patience::Normal).trial.is<Agreed>())
    trial.outcome =
        lostSharing(trial, "it answers a control of the same size that needs no sharing");
  if (note(trial, {})) return;
  account_.enterDoubt(trial,
                      "a stored case that needs sharing was not tested: the machine gave up on "
                      "it, and on a control of the same size too");
}

void TowerSearch::tryTower(const Tower& drawn) {
  std::optional<Climber::Refusal> refusal;
  for (const Size height : towerHeights) {
    const Tower tower = drawn.withHeight(height);
    if (!climber_.admits(tower) || (refusal && height > refusal->answered)) continue;
    if (!refusal && !passesLow(tower)) return;
    const Trial trial = climber_.climb(climber_.caseOf(tower), tower.control());
    if (note(trial, tower)) return;
    refusal = climber_.examine(tower);
    if (refusal->mishap && refusal->mishap->answer()) {
      note(*refusal->mishap, {});
      return;
    }
    if (refusal->mishap) account_.enter(*refusal->mishap, Fate::NoVerdict);
    if (!noteRefusal(trial, tower, *refusal)) return;
  }
}

/// A low tower is a case like any other.
bool TowerSearch::passesLow(const Tower& tower) {
  const Trial low = climber_.askLow(tower);
  if (!low.hasTrouble()) return true;
  ++refused_;
  complaint_ = describeLimit(low);
  if (low.is<Declined>()) {
    account_.enterDecline(low);
  } else if (!plan_.learnsLimits || !mayBeLimit(low, plan_)) {
    fall_ = Fall{low, {}, true};
  } else if (isWithin(low, bounds_, plan_)) {
    account_.enterDoubt(low, "the machine gave up on a low tower, past no limit that is known (" +
                                 complaint_ + "); raise its own limits");
  } else {
    account_.enter(low, Fate::Limit);
  }
  return false;
}

/// False for a refusal, which is left to the caller.
bool TowerSearch::note(const Trial& trial, const std::optional<Tower>& tower) {
  if (isRefusal(trial)) return false;
  if (trial.failedAs(FailureKind::Timeout)) {
    isTooSlow_ = true;
    account_.enterDoubt(trial,
                        "the machine's sharing could not be timed: it is too slow or unsteady even "
                        "where nothing is shared; raise " +
                            plan_.spell({"--timeout"}));
  } else if (trial.failed()) {
    fall_ = Fall{trial, tower};
    foundSize_ = trial.asked.closure.size();
  } else if (trial.is<Agreed>()) {
    ++climbed_;
  }
  return true;
}

/// Says whether the refusal was a limit, so that a lower tower may do.
bool TowerSearch::noteRefusal(Trial trial, const Tower& tower, const Climber::Refusal& refusal) {
  using Cause = Climber::Refusal::Cause;
  ++refused_;
  complaint_ = describeLimit(trial);
  if (refusal.cause == Cause::Work) {
    trial.outcome = lostSharing(trial, evidenceOf(refusal));
  } else if (refusal.cause == Cause::Unknown) {
    account_.enterDoubt(trial, "the machine gave up on a tower whose control it answers (" +
                                   complaint_ +
                                   "), which may come from lost sharing; raise its own limits");
    return false;
  } else if (trial.is<Declined>() && !plan_.learnsLimits) {
    account_.enter(trial, Fate::Declined);
    return true;
  } else if (trial.is<Declined>() ||
             (plan_.learnsLimits && trial.failure().sign == Failed::Sign::None)) {
    account_.enter(trial, Fate::Limit);
    if (!limit_ || refusal.answered < limit_->largest)
      limit_ = {Dimension::Height, refusal.answered, complaint_, "", trial.is<Declined>()};
    return true;
  }
  fall_ = Fall{trial, tower};
  foundSize_ = trial.asked.closure.size();
  return false;
}

std::string TowerSearch::obstacle() const {
  constexpr std::size_t widestComplaint = 200;
  const std::string orCounts = ", or have it report counts";
  if (refused_ > 0) {
    return "it gave up on " + std::to_string(refused_) + " towers (" +
           cut(complaint_, widestComplaint) + "); raise its own limits" + orCounts;
  }
  if (plan_.supply.domain.scope.isTyped())
    return "towers have no simple type; leave out " + plan_.spell({"--typed"}) + orCounts;
  return "no tower fits the bounds on cases; raise " + plan_.spell({"--max-depth"}) +
         " and its kin" + orCounts;
}

void TowerSearch::investigate(const ShrinkClock& clock) {
  constexpr double shareOfShrinking = 0.4;
  if (!fall_.value().tower) return;
  shrinkContext(clock.upTo(shareOfShrinking));
  if (!fall_->trial.answer()) timeHeights(clock.upTo(1));
}

void TowerSearch::shrinkContext(const Deadline& deadline) {
  const FailureKind kind = fall_->trial.failure().kind;
  const bool isUnanswered = !fall_->trial.answer();
  Tower best = *fall_->tower;
  const auto takes = [&](const Tower& other) {
    plan_.hooks.report("shrinking", other.context.size());
    if (deadline.hasPassed() || !climber_.admits(other)) return false;
    const Trial trial = climber_.ask(climber_.caseOf(other), Patience::Brief).trial;
    if (isUnanswered ? trial.answer().has_value() : !trial.failedAs(kind)) return false;
    best = other;
    return true;
  };
  if (best.place != Tower::Place::Top) takes({best.context, best.height, best.nesting});
  minimise(Closure(best.context), {Scope::open(1), Entries::None}, [&](const Closure& context) {
    return takes({context.term(), best.height, best.nesting, best.place});
  });
  if (best.closure() == fall_->trial.asked.closure) return;
  Trial confirmed = climber_.climb(climber_.caseOf(best), best.control());
  if (kind == FailureKind::Cost && isRefusal(confirmed)) {
    const Climber::Refusal refusal = climber_.examine(best);
    if (refusal.cause == Climber::Refusal::Cause::Work)
      confirmed.outcome = lostSharing(confirmed, evidenceOf(refusal));
  }
  if (confirmed.failedAs(kind)) fall_ = Fall{confirmed, best};
}

void TowerSearch::timeHeights(const Deadline& deadline) {
  constexpr double longestTimed = 1;
  constexpr Size stride = 2;
  const Tower& tower = *fall_->tower;
  for (Size height = stride; height < tower.height && !deadline.hasPassed(); height += stride) {
    plan_.hooks.report("timing heights", height);
    const auto [trial, seconds] =
        climber_.ask(climber_.caseOf(tower.withHeight(height)), Patience::Normal,
                     std::min(plan_.pacing.timeout, longestTimed));
    if (!trial.is<Agreed>()) return;
    times_.push_back({height, seconds});
  }
}

void TowerSearch::addFindings(Counterexample& found) const {
  found.foundSize = foundSize_;
  if (!fall_->tower || !found.sharing) return;
  found.sharing->context = fall_->tower->context;
  found.sharing->height = fall_->tower->height;
  found.sharing->times = times_;
}

}  // namespace closurecheck::detail
