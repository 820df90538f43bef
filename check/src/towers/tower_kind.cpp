#include "closurecheck/detail/terms.h"
#include "closurecheck/shrink.h"
#include "towers.h"

namespace closurecheck::detail {
namespace {

constexpr std::uint64_t testsForTower = 5;
constexpr std::uint64_t fewestTowers = 20;
constexpr std::uint64_t mostTowers = 2000;
/// A pass rests on at least this many, even when the time is up.
constexpr std::uint64_t towersForPass = 8;
constexpr std::uint64_t leastRatio = 1'000'000;
/// Slow machines must get through a tower well within their time-out.
constexpr std::uint64_t mostStepsForLevel = 30;
constexpr std::uint64_t machineStepsForBetaStep = 10;

std::optional<Profile> profileOfTower(const Tower& tower, Strategy strategy) {
  return profileOf(tower.closure(), strategy,
                   (tower.height + 1) * mostStepsForLevel * machineStepsForBetaStep);
}

/// Whether it is linear by need, and at least a million times dearer by name.
bool isSteep(const Tower& tower, Strategy strategy) {
  const std::optional<Profile> whole = profileOfTower(tower, strategy);
  if (!whole || whole->byNeed > mostStepsForLevel * tower.height ||
      whole->byName / leastRatio < whole->byNeed)
    return false;
  // Each level must have the value of the ground, or the answer could be large.
  constexpr Limits ofOneLevel{.fuel = 1000, .size = 10'000};
  const Term ground = Term::lam(Term::var(0));
  const Reduction level = reduce(letIn(ground, tower.context), Strategy::WeakHead, ofOneLevel);
  return level.finished() && level.term == ground && level.betaSteps <= 2 * mostStepsForLevel;
}

/// A steep tower of the greatest height.
Tower drawTower(const DrawOptions& draws, Random& random) {
  using Nesting = Tower::Nesting;
  using Place = Tower::Place;
  Tower tower{{}, towerHeights.front(), random.flip() ? Nesting::Lets : Nesting::Arguments};
  if (draws.domain.entries == Entries::Any && random.below(3) == 0)
    tower.nesting = Nesting::Entries;
  if (draws.strategy == Strategy::Normal)
    tower.place = random.among(std::array{Place::Top, Place::UnderBinder, Place::InArgument});
  do {
    tower.context = draftContext(random);
  } while (!isSteep(tower, draws.strategy));
  return tower;
}

}  // namespace

const Tower* towerOf(const Trial& trial) {
  const bool isTower =
      dynamic_cast<const TowerKind*>(trial.kind) != nullptr && !trial.asked->isStored;
  return isTower ? &static_cast<const TowerCase&>(*trial.asked).tower : nullptr;
}

TowerKind::TowerKind(const ClosureKind& kind, bool hasCounts, double searched)
    : closures(kind),
      settings(kind.plan().settings),
      hasCounts_(hasCounts),
      time_(settings.schedule.time.value_or(Deadline().remaining()) - searched) {
  // The time bounds towers through `isExhausted`, and the judge tells what is a limit.
  settings.shrinkTime = ShrinkClock(settings, searched).total();
  if (settings.learnsLimits()) settings.limitPolicy = LimitPolicy::Fail;
  settings.keepsGoing = false;
  settings.knownLimits = noBounds;
  Schedule& schedule = settings.schedule;
  const std::uint64_t wanted = hasCounts ? 0 : std::min(schedule.tests / testsForTower, mostTowers);
  if (settings.generates()) schedule.tests = std::max(wanted, fewestTowers * schedule.shards);
  schedule.time.reset();
  schedule.jobs = 1;
}

bool TowerKind::isExhausted() const {
  constexpr std::uint64_t mostStarts = 160;
  constexpr std::uint64_t refusalsForTower = 10;
  const bool isSpent = time_.hasPassed() || log.starts >= mostStarts;
  return (isSpent && log.climbed >= towersForPass) || log.isTooSlow ||
         log.refused >= (log.climbed + 2) * refusalsForTower || plan_.draws.domain.scope.isTyped();
}

CasePtr TowerKind::caseOf(const Tower& tower, std::optional<FailureKind> suspected) const {
  auto made = std::make_shared<TowerCase>(tower.closure(), Generator::Live);
  made->tower = tower;
  made->suspected = suspected;
  // Towers of one context are spelled alike at every height.
  Random random(plan_.draws.seed, tower.context.hash());
  // So that copies are as deep as each other, either all redexes are `let`s or none is.
  const Codec& codec = closures.codec();
  const std::vector<std::size_t> plain = codec.plainSpellings();
  const std::size_t spelling =
      plain.size() > 1 ? random.among(plain) : random.below(codec.spellings());
  made->writing = codec.write(made->closure, spelling, random);
  return made;
}

CasePtr TowerKind::draw(std::uint64_t slot, unsigned halvings) const {
  if (halvings >= towerHeights.size()) return nullptr;
  // Closures take the streams of the seed itself.
  Random random(~plan_.draws.seed, slot);
  return caseOf(drawTower(plan_.draws, random).withHeight(towerHeights.at(halvings)));
}

Trial TowerKind::expect(CasePtr asked) const {
  Trial trial{this, std::move(asked)};
  const Tower* tower = towerOf(trial);
  if (tower == nullptr || admits(*tower)) return byNeed(trial.asked);
  trial.outcome = Inconclusive{Inconclusive::Cause::OutOfBounds};
  return trial;
}

Trial TowerKind::byNeed(CasePtr asked) const {
  Trial trial{this, std::move(asked)};
  const ClosureCase& made = detail::caseOf(trial);
  trial.expected = std::make_shared<ClosureResult>(
      run(Reference::Lazy, made.closure, {plan_.claim.strategy}), closures.profileOf(made));
  return trial;
}

Extent TowerKind::measure(const Trial& trial) const {
  const ClosureCase& made = detail::caseOf(trial);
  return closures.extentAsSent(made).with(Dimension::Steps,
                                          closures.profileOf(made).value().byNeed);
}

bool TowerKind::fits(const Tower& tower) const {
  const Trial trial{this, caseOf(tower)};
  const Extent bounds = plan_.settings.statedBounds.meet(plan_.settings.knownLimits);
  return !detail::caseOf(trial).writing.isUnwritable &&
         (bounds == noBounds || trial.extent().isWithin(bounds));
}

bool TowerKind::admits(const Tower& tower) const {
  return isSteep(tower, plan_.claim.strategy) && fits(tower) && fits(tower.control());
}

void TowerKind::shrink(const Descent& descent) const {
  if (towerOf(descent.smallest) == nullptr) return;
  const auto best = [&] { return *towerOf(descent.smallest); };
  const auto suspected =
      descent.smallest.actual ? std::nullopt : std::optional(descent.smallest.failure().kind);
  const auto takes = [&](const Term& context, Tower::Place place) {
    return descent.fails({caseOf({context, best().height, best().nesting, place}, suspected)});
  };
  if (best().place != Tower::Place::Top) takes(best().context, Tower::Place::Top);
  closurecheck::minimise(
      Closure(best().context), {Scope::open(1), Entries::None},
      [&](const Closure& context) { return takes(context.term(), best().place); },
      {.attempts = descent.attempts, .isOver = descent.isOver, .pairs = descent.isThorough});
}

std::optional<std::string> TowerKind::shortfall() const {
  if (hasCounts_ || !settings.generates() || log.climbed >= towersForPass || log.hasDoubt)
    return "";
  const std::string obstacle =
      log.refused > 0 ? "it gave up on " + std::to_string(log.refused) + " towers (" +
                            log.complaint + "); raise its own limits"
      : plan_.draws.domain.scope.isTyped()
          ? "towers have no simple type; leave out " + plan_.option("--typed")
          : "no tower fits the bounds on cases; raise " + plan_.option("--max-depth") +
                " and any other bound on cases";
  return "the machine gives no counts, and its sharing could not be timed: " + obstacle +
         ", or have it report counts";
}

bool onlySharingFinishes(const ClosureCase& stored, const ClosurePlan& plan) {
  constexpr std::uint64_t mostMachineSteps = 1'000'000;
  constexpr std::uint64_t leastSaving = 1000;
  constexpr std::uint64_t leastByNeed = 100;
  if (!plan.claim.sharing || stored.writing.isUnwritable ||
      !plan.draws.domain.contains(stored.closure))
    return false;
  const auto profile = profileOf(stored.closure, plan.claim.strategy, mostMachineSteps);
  return profile && profile->byName / leastSaving > std::max(profile->byNeed, leastByNeed) &&
         run(Reference::Lazy, stored.closure, {plan.claim.strategy}).finished();
}

}  // namespace closurecheck::detail
