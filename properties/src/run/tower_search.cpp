#include "tower_search.h"

#include "closurecheck/detail/text.h"
#include "closurecheck/shrink.h"
#include "symptom.h"

namespace closurecheck::detail {
namespace {

constexpr std::uint64_t testsForTower = 5;
constexpr std::uint64_t fewestTowers = 20;
constexpr std::uint64_t mostTowers = 2000;
/// A pass rests on at least this many, even when the time is up.
constexpr std::uint64_t towersForPass = 8;
/// Each costs several time-outs.
constexpr std::uint64_t mostTooSlow = 2;
constexpr std::uint64_t drawsForTower = 10;
/// Only a machine that starts anew for each case needs so long.
constexpr double secondsForTowers = 15;

}  // namespace

bool TowerSearch::search(const std::vector<Case>& stored, bool hasCounts, const Deadline& time) {
  for (const Case& asked : stored) {
    const std::uint64_t before = climbed_;
    note(climber_.climb(asked, controlAsLargeAs(asked.closure)).trial, {});
    if (fall_) return true;
    if (climbed_ == before)
      shortfall_ = "a stored case that needs sharing was not tested: " + obstacle();
  }
  if (!plan_.generates()) return false;
  const Shard& shard = plan_.schedule.shard;
  const std::uint64_t ofWholeRun =
      hasCounts ? 0 : std::min(plan_.schedule.tests / testsForTower, mostTowers);
  const std::uint64_t wanted = std::max(ofWholeRun / shard.count, fewestTowers);
  const Deadline patience = Deadline::earlierOf(time, Deadline(secondsForTowers));
  const auto goesOn = [&](std::uint64_t drawn) {
    const bool hasEnough = climbed_ >= (patience.hasPassed() ? towersForPass : wanted);
    const bool isHopeless = tooSlow_ >= mostTooSlow || drawn >= drawsForTower * wanted ||
                            refused_ >= (climbed_ + 2) * drawsForTower;
    return !fall_ && !hasEnough && !isHopeless && !plan_.supply.domain.scope.isTyped();
  };
  for (std::uint64_t drawn = 0; goesOn(drawn); ++drawn) {
    plan_.hooks.report("climbing towers", climbed_);
    // Slots take the streams of the seed itself.
    Random random(~plan_.supply.seed, drawn * shard.count + shard.index % shard.count);
    tryTower(drawTower(plan_.supply, random));
  }
  if (!hasCounts && (climbed_ < towersForPass || tooSlow_ >= mostTooSlow))
    shortfall_ = "the machine gives no counts, and its sharing could not be timed: " + obstacle();
  return fall_.has_value();
}

void TowerSearch::tryTower(const Tower& drawn) {
  std::optional<Trial> last;
  for (const Size height : towerHeights) {
    const Tower tower = drawn.withHeight(height);
    if (!climber_.admits(tower)) continue;
    if (const Trial low = last ? Trial{} : climber_.askLow(tower); low.failed()) {
      if (plan_.learnsLimits && mayBeLimit(low, plan_)) return note(low, tower);
      fall_ = Fall{low, {}, true};
      return;
    }
    last = climber_.climb(tower);
    if (!isRefusal(*last)) return note(*last, tower);
  }
  if (last) note(*last, {});
}

/// An error on a tower may come from its depth, so it is no fault, and no evidence either.
void TowerSearch::note(const Trial& trial, const std::optional<Tower>& tower) {
  if (trial.failedAs(FailureKind::Cost) || trial.failedAs(FailureKind::Wrong)) {
    fall_ = Fall{trial, tower};
    foundSize_ = trial.asked.closure.size();
  } else if (trial.is<Agreed>()) {
    ++climbed_;
  } else if (trial.is<Inconclusive>()) {
    ++tooSlow_;
  } else {
    ++refused_;
    complaint_ = trial.failed() ? complaintOf(trial) : "it declined them";
  }
}

std::string TowerSearch::refusals() const {
  constexpr std::size_t widestComplaint = 200;
  if (refused_ == 0) return "";
  return "it gave up on " + std::to_string(refused_) + " towers (" +
         cut(complaint_, widestComplaint) +
         "), which may come from their depth or from lost sharing";
}

std::string TowerSearch::obstacle() const {
  const std::string orCounts = ", or have it report counts";
  if (tooSlow_ > 0)
    return "it is too slow even where nothing is shared; raise " + plan_.spell({"--timeout"}) +
           orCounts;
  if (refused_ > 0) return refusals() + "; raise its own limits" + orCounts;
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
  const bool isByClock = !fall_->trial.answer();
  Tower best = *fall_->tower;
  const auto takes = [&](const Tower& other) {
    plan_.hooks.report("shrinking", other.context.size());
    if (deadline.hasPassed() || !climber_.admits(other)) return false;
    const Trial trial = climber_.ask(climber_.caseOf(other), Patience::Brief).trial;
    if (isByClock ? !trial.failedAs(FailureKind::Timeout) : !trial.failedAs(kind)) return false;
    best = other;
    return true;
  };
  if (best.place != Tower::Place::Top) takes({best.context, best.height, best.nesting});
  minimise(Closure(best.context), {Scope::open(1), Entries::None}, [&](const Closure& context) {
    return takes({context.term(), best.height, best.nesting, best.place});
  });
  if (best.closure() == fall_->trial.asked.closure) return;
  const Trial confirmed = climber_.climb(best);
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
