#include "limit_finder.h"

#include "marks.h"
#include "symptom.h"

namespace closurecheck::detail {
namespace {

/// After this, bounds are taken as coarse as they come.
constexpr double secondsToLearn = 7;
/// How much more than one ruler a mix of shapes may cost.
constexpr std::uint64_t slackOfShapes = 8;
/// An adapter may lengthen one line more than another.
constexpr std::uint64_t slackOfText = 2;

}  // namespace

LimitFinder::LimitFinder(const Subjects& subjects, const Plan& plan)
    : plan_(plan),
      subject_(subjects(plan)),
      rulers_(rulersFor(plan)),
      passed_(rulers_.size()),
      bounds_(plan.statedBounds.meet(plan.knownLimits)) {
  for (const Dimension dimension : allDimensions) {
    if (plan.knownLimits[dimension] != unbounded)
      complaints_[dimension] = "the dialect sends nothing";
  }
}

Deadline LimitFinder::allowance() const { return Deadline(secondsToLearn - spent_); }

LimitFinder::Ruling LimitFinder::rule(const Trial& failed, Patience patience) {
  patience_ = failed.failedAs(FailureKind::Timeout) ? Patience::Brief : patience;
  deadline_ = allowance();
  const Extent extent = extentOf(failed, plan_);
  const bool keptDemands = layRulersBefore(rulers_.size(), extent);
  const bool isExcluded = !extent.isWithin(bounds_);
  // The other limits are cheaper to find now than by a failure each.
  Extent reach(plan_.supply.maxDepth);
  reach[Dimension::Text] = 0;
  reach[Dimension::Indices] = plan_.supply.maxIndex;
  for (std::size_t i = 0; isExcluded && i < rulers_.size() && !deadline_.hasPassed(); ++i) {
    if (rulers_[i].isPlain && !plan_.demands(rulers_[i].dimension))
      layRuler(i, reach[rulers_[i].dimension]);
  }
  subject_->restart();
  charge(deadline_.elapsed());
  return isExcluded ? Ruling::Excluded : keptDemands ? Ruling::Unexplained : Ruling::BreaksDemand;
}

bool LimitFinder::layRulersBefore(std::size_t end, const Extent& failing) {
  for (std::size_t i = 0; i < end && failing.isWithin(bounds_); ++i) {
    if (!layRuler(i, failing[rulers_[i].dimension])) return false;
  }
  return true;
}

bool LimitFinder::layRuler(std::size_t number, std::uint64_t reach) {
  const Ruler& ruler = rulers_[number];
  const Dimension dimension = ruler.dimension;
  const Size top = reach < plan_.large(dimension) ? 0 : markReaching(ruler, reach, bounds_);
  if (top <= passed_[number]) return true;
  // A ruler that fails may only have passed a limit of an earlier dimension, as a deep case is
  // also a long line.
  std::size_t earlier = 0;
  while (rulers_[earlier].dimension != dimension) ++earlier;
  if (plan_.demands(dimension)) {
    const Trial trial = ask(ruler, top);
    if (!trial.failed()) passed_[number] = top;
    return !trial.failed() ||
           (layRulersBefore(earlier, extentOf(trial, plan_)) && !isWithin(trial, bounds_, plan_));
  }
  const std::optional<Crossing> crossing = crossingOf(ruler, top);
  passed_[number] = crossing ? crossing->passed : top;
  if (!crossing) return true;
  const Extent failing = extentOf(crossing->failed, plan_);
  if (!layRulersBefore(earlier, failing)) return false;
  if (!failing.isWithin(bounds_)) return true;
  const Extent passing =
      extentOf(askOracle(ruler.caseAt(crossing->passed, plan_.wire), plan_), plan_);
  noteSymptom(dimension, crossing->failed);
  lower(dimension,
        std::max(std::min(passing[dimension], failing[dimension] - 1), plan_.large(dimension) - 1),
        crossing->failed);
  return true;
}

/// The lowest mark that is as large as `reach`, or else the highest within `bounds`.
Size LimitFinder::markReaching(const Ruler& ruler, std::uint64_t reach, Extent bounds) const {
  const Extent whole = bounds;
  bounds[ruler.dimension] = std::min(bounds[ruler.dimension], reach - 1);
  const Size below = highestMarkWithin(ruler, bounds, plan_);
  const Case next = ruler.caseAt(below + 1, plan_.wire);
  return plan_.supply.domain.contains(next.closure) &&
                 isWithin(askOracle(next, plan_), whole, plan_)
             ? below + 1
             : below;
}

std::optional<LimitFinder::Crossing> LimitFinder::crossingOf(const Ruler& ruler, Size top) {
  Crossing crossing{0, top, ask(ruler, top)};
  if (!mayBeLimit(crossing.failed, plan_)) return std::nullopt;
  Extent small = noBounds;
  small[ruler.dimension] = plan_.large(ruler.dimension) - 1;
  crossing.passed = highestMarkWithin(ruler, small, plan_);
  if (crossing.passed == 0 || crossing.passed >= top || ask(ruler, crossing.passed).failed())
    return std::nullopt;

  // Each time-out is waited for, so such a bound is climbed to from below, and stays coarse.
  const bool isCoarse = crossing.failed.failedAs(FailureKind::Timeout);
  const auto passes = [&](Size mark) {
    return plan_.supply.domain.contains(ruler.at(mark)) && !ask(ruler, mark).failed();
  };
  // A fault at one size, or at every other, is no limit.
  if (!isCoarse && (passes(top + 1) || passes(2 * top + 1))) return std::nullopt;
  while (crossing.failedAt > (isCoarse ? 2 * crossing.passed : crossing.passed + 1)) {
    const bool isFar = crossing.failedAt > 2 * crossing.passed;
    if (!isFar && deadline_.hasPassed()) break;
    // A failure costs a restart, and most limits are low.
    const Size mark =
        isFar ? 2 * crossing.passed : crossing.passed + (crossing.failedAt - crossing.passed) / 2;
    Trial trial = ask(ruler, mark);
    (trial.failed() ? crossing.failedAt : crossing.passed) = mark;
    if (trial.failed()) crossing.failed = std::move(trial);
  }
  return mayBeLimit(crossing.failed, plan_) ? std::optional(crossing) : std::nullopt;
}

Trial LimitFinder::ask(const Ruler& ruler, Size mark) {
  plan_.hooks.report("finding limits", mark);
  const Case asked = ruler.caseAt(mark, plan_.wire);
  Trial trial = runTrial(asked, *subject_, plan_, patience_);
  if (trial.failed()) subject_->restart();
  if (!trial.failedAs(FailureKind::Wrong) || patience_ == Patience::Lingering) return trial;
  // A machine that cuts a long line in two answers it twice.
  trial = runTrial(asked, *subject_, plan_, Patience::Lingering);
  subject_->restart();
  return trial;
}

bool LimitFinder::recursWithSize(const Trial& failed, Patience patience) {
  patience_ = failed.failedAs(FailureKind::Timeout) ? Patience::Brief : patience;
  const Deadline start;
  const Extent extent = extentOf(failed, plan_);
  const std::string symptom = symptomOf(failed);
  const auto isShown = [&] {
    const auto& shown = symptoms_[symptom];
    return std::any_of(shown.begin(), shown.end(), [&](const auto& least) {
      return plan_.isLargeIn(least.first, extent) &&
             least.second <= extent[least.first] *
                                 (least.first == Dimension::Text ? slackOfText : slackOfShapes);
    });
  };
  for (const Ruler& ruler : rulers_) {
    if (isShown()) break;
    const bool isExact =
        ruler.dimension == Dimension::Text || ruler.dimension == Dimension::Indices;
    if (isExact || !plan_.isLargeIn(ruler.dimension, extent)) continue;
    Extent room = bounds_;
    for (const Dimension dimension : allDimensions) {
      if (dimension != Dimension::Text) room[dimension] = unbounded;
    }
    room[ruler.dimension] = extent[ruler.dimension] * slackOfShapes;
    const Size mark = highestMarkWithin(ruler, room, plan_);
    if (mark == 0) continue;
    if (const Trial trial = ask(ruler, mark); mayBeLimit(trial, plan_))
      noteSymptom(ruler.dimension, trial);
  }
  subject_->restart();
  charge(start.elapsed());
  return isShown();
}

bool LimitFinder::excludeByLikeness(const Trial& shrunk) {
  if (!mayBeLimit(shrunk, plan_)) return false;
  const Extent extent = extentOf(shrunk, plan_);
  std::optional<Dimension> nearest;
  double nearness = 0;
  for (const auto& [dimension, least] : symptoms_[symptomOf(shrunk)]) {
    const double share = static_cast<double>(extent[dimension]) / static_cast<double>(least);
    if (!plan_.isLargeIn(dimension, extent) || share <= nearness) continue;
    nearest = dimension;
    nearness = share;
  }
  if (!nearest || plan_.demands(*nearest) || extent[*nearest] > bounds_[*nearest]) return false;
  // A margin spares the next mix a failure of its own.
  const std::uint64_t margin =
      extent[*nearest] / (shrunk.failedAs(FailureKind::Timeout) ? 2 : slackOfShapes);
  lower(*nearest, std::max(extent[*nearest] - margin, plan_.large(*nearest) - 1), shrunk);
  return true;
}

void LimitFinder::noteSymptom(Dimension dimension, const Trial& failed) {
  const std::uint64_t at = extentOf(failed, plan_)[dimension];
  std::uint64_t& least = symptoms_[symptomOf(failed)].try_emplace(dimension, at).first->second;
  least = std::min(least, at);
}

void LimitFinder::lower(Dimension dimension, std::uint64_t largest, const Trial& failed) {
  if (largest >= bounds_[dimension]) return;
  bounds_[dimension] = largest;
  complaints_[dimension] = complaintOf(failed);
}

std::vector<MachineLimit> LimitFinder::limits() const {
  std::vector<MachineLimit> found;
  found.reserve(complaints_.size());
  for (const auto& [dimension, complaint] : complaints_)
    found.push_back({dimension, bounds_[dimension], complaint,
                     plan_.spell({flagOf(dimension), std::to_string(bounds_[dimension])})});
  return found;
}

}  // namespace closurecheck::detail
