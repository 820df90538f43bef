// A tower is first asked low, where it is a closure like any other. At its full height:
//
// - A time-out is lost sharing if the control is answered, and the tower then times out again in
//   ten times that long. Any other time-out leaves no verdict.
// - A refusal or an error may be a full stack. It is lost sharing only if more work is refused
//   where more depth is not. If it is a limit, a lower tower is tried.

#include <iomanip>
#include <sstream>

#include "closurecheck/detail/bisect.h"
#include "towers.h"

namespace closurecheck::detail {
namespace {

constexpr Size lowHeight = 2;
constexpr double marginOnControl = 10;
constexpr std::size_t widestComplaint = 200;

std::string inSeconds(double seconds) {
  std::ostringstream text;
  text << std::setprecision(2) << seconds << " s";
  return text.str();
}

/// Whether the machine declined a case, or failed on it in time, with no answer and no blame.
bool isRefusal(const Trial& trial) {
  return trial.hasTrouble() && !trial.actual && !trial.failedAs(FailureKind::Cost) &&
         !trial.timedOut();
}

Failed lostSharing(const Trial& refused, const std::string& evidence) {
  const std::string words = cut(refused.complaint(), widestComplaint);
  return {FailureKind::Cost,
          "it gave up" + (words.empty() ? "" : " (" + words + ")") + ", though " + evidence};
}

class TowerJudge final : public Subject {
 public:
  TowerJudge(std::unique_ptr<Subject> machine, TowerKind& towers, Account& account,
             const Extent& bounds)
      : machine_(std::move(machine)), towers_(towers), account_(account), bounds_(bounds) {}

  void answer(Trial& trial, const Wait& wait) override {
    if (trial.kind != &towers_) return machine_->answer(trial, wait);
    if (wait.policy != TimeOutPolicy::Full) return glanceAt(trial);
    const Tower* tower = towerOf(trial);
    trial = tower != nullptr ? judgeTower(*tower) : judgeStored(trial);
    if (trial.is<Agreed>()) ++log_.climbed;
    if (trial.failed() && trial.kind == &towers_)
      std::get<Failed>(trial.outcome).sign = Failed::Sign::Proved;
  }
  void restart() override {
    machine_->restart();
    isWarm_ = false;
  }
  std::uint64_t cost() const override { return machine_->cost(); }

 private:
  /// Why a machine gave up on a tower.
  enum class Cause { Size, Depth, Work, Unknown };

  Trial put(Trial trial, const Wait& wait = {}) {
    if (!isWarm_ && trial.kind == &towers_) warmUp(*machine_, towers_);
    log_.starts += plan_.runner.oneShot || machine_->prefetchSize() > 1 ? 1 : 0;
    const Deadline start;
    trial = machine_->ask(std::move(trial), wait);
    seconds_ = start.elapsed();
    isWarm_ = trial.actual != nullptr;
    return trial;
  }
  Trial put(const Tower& tower) { return put(towers_.byNeed(towers_.caseOf(tower))); }

  /// While a context is shrunk, any lack of an answer is taken for the failure that it began with.
  void glanceAt(Trial& trial) {
    trial = put(trial, {TimeOutPolicy::Brief});
    const auto suspected = static_cast<const TowerCase&>(*trial.asked).suspected;
    if (suspected && !trial.actual) trial.outcome = Failed{*suspected};
  }

  /// For trouble that is in the account.
  static Trial undecided(Trial trial) {
    trial.outcome = Inconclusive{.why = "it could not be timed"};
    return trial;
  }
  Trial doubted(const Trial& trial, const std::string& reason) {
    account_.enterDoubt(trial, {reason});
    log_.hasDoubt = true;
    return undecided(trial);
  }
  void noteRefusal(const Trial& refused) {
    ++log_.refused;
    log_.complaint = cut(describeLimit(refused), widestComplaint);
  }

  Trial judgeStored(const Trial& stored) {
    const Tower control = controlAsLargeAs(caseOf(stored).closure, towerHeights.front());
    Trial trial = climb(stored, control);
    if (!isRefusal(trial)) return trial;
    if (!put(control).is<Agreed>()) {
      return doubted(trial,
                     "a stored case that needs sharing was not tested: the machine gave up on "
                     "it, and on a control of the same size too");
    }
    trial.outcome =
        lostSharing(trial, "it answers a control of the same size that needs no sharing");
    return trial;
  }

  Trial judgeTower(const Tower& top) {
    Trial trial = put(towers_.closures.expect(towers_.caseOf(top.withHeight(lowHeight))));
    if (trial.hasTrouble()) return judgeLow(trial);
    Size answered = top.height;
    for (const Size height : towerHeights) {
      const Tower tower = top.withHeight(height);
      if (height > answered || !towers_.admits(tower)) continue;
      trial = climb(towers_.byNeed(towers_.caseOf(tower)), tower.control());
      if (!isRefusal(trial)) return trial;
      mishap_.reset();
      const Cause cause = causeOfRefusal(tower, answered);
      if (mishap_ && mishap_->actual) return *mishap_;
      if (mishap_) account_.enter(*mishap_, Fate::NoVerdict);
      if (auto judged = judgeRefusal(trial, mishap_ ? Cause::Unknown : cause, answered))
        return *judged;
    }
    return undecided(trial);
  }

  Trial judgeLow(const Trial& low) {
    noteRefusal(low);
    if (low.failed() && !(plan_.settings.learnsLimits() && mayBeLimit(low))) return low;
    if (!low.isWithin(bounds_)) {
      account_.enter(low, Fate::Limit);
    } else if (low.is<Declined>()) {
      account_.enterDecline(low);
    } else {
      return doubted(low, "the machine gave up on a low tower, past no limit that is known (" +
                              log_.complaint + "); raise its own limits");
    }
    return undecided(low);
  }

  /// Nothing if it is a limit, so that a lower tower may do.
  std::optional<Trial> judgeRefusal(Trial trial, Cause cause, Size answered) {
    noteRefusal(trial);
    if (cause == Cause::Unknown) {
      return doubted(trial, "the machine gave up on a tower whose control it answers (" +
                                log_.complaint +
                                "), which may come from lost sharing; raise its own limits");
    }
    if (cause == Cause::Work) {
      trial.outcome = lostSharing(
          trial, "it answers a control with more work by need; from " + std::to_string(answered) +
                     " levels on, more copies of them are too much for it, and they add no depth");
      return trial;
    }
    const bool learns = plan_.settings.learnsLimits();
    if (trial.failed() && (!learns || trial.failure().sign != Failed::Sign::None)) return trial;
    account_.enter(trial, learns ? Fate::Limit : Fate::Declined);
    if (learns && (!log_.limit || answered < log_.limit->largest))
      log_.limit = {Dimension::Height, answered, log_.complaint, trial.is<Declined>()};
    return std::nullopt;
  }

  /// Leaves no time-out: it becomes lost sharing, or a doubt.
  Trial climb(const Trial& asked, const Tower& control) {
    Trial first = put(asked);
    if (!first.timedOut()) return first;
    // The computer may grow busy at any time, so the control is timed on both sides of the repeat.
    if (put(control).is<Agreed>()) {
      const double waited = std::max(plan_.runner.timeout, marginOnControl * seconds_);
      Trial again = put(asked, {.timeout = waited});
      if (!again.timedOut() && !again.is<Agreed>()) return again;
      if (again.timedOut() && put(control).is<Agreed>() &&
          marginOnControl * seconds_ <= 2 * waited) {
        again.outcome =
            Failed{FailureKind::Cost,
                   "it timed out twice, the second time after " + inSeconds(waited) +
                       ", though a control of the same size that needs no sharing took " +
                       inSeconds(seconds_)};
        return again;
      }
    }
    log_.isTooSlow = true;
    return doubted(first,
                   "the machine's sharing could not be timed: it is too slow or unsteady even "
                   "where nothing is shared; raise " +
                       plan_.option("--timeout"));
  }

  bool answers(const Tower& tower) {
    if (mishap_ || !towers_.fits(tower)) return false;
    const Trial trial = put(tower);
    if (trial.failedAs(FailureKind::Wrong) || trial.timedOut()) mishap_ = trial;
    return trial.actual != nullptr;
  }

  /// A right machine may run out of stack on a tower, whose levels nest, and not on its control. So
  /// the highest tower that it answers is given again with eight times the work and no more depth.
  /// That height goes to `answered`.
  Cause causeOfRefusal(const Tower& refused, Size& answered) {
    const bool answersControl = answers(refused.control());
    const Tower probe = answersControl ? refused.inRow(2) : refused;
    answered = lastThatHolds(0, refused.height,
                             [&](Size height) { return answers(probe.withHeight(height)); });
    if (!answersControl) return Cause::Size;
    if (answered < lowHeight) return Cause::Unknown;
    const Tower full = refused.withHeight(answered).inRow(Tower::placesInRow);
    if (answers(full)) return Cause::Depth;
    // One level less is a margin on the depth, and a control twice as high one on the work by need.
    const bool isWork = towers_.fits(full) && !answers(full.withHeight(answered - 1)) &&
                        answers(full.withHeight(2 * answered).control());
    return isWork ? Cause::Work : Cause::Unknown;
  }

  std::unique_ptr<Subject> machine_;
  TowerKind& towers_;
  Account& account_;
  Extent bounds_;
  const ClosurePlan& plan_ = towers_.closures.plan();
  TowerLog& log_ = towers_.log;
  bool isWarm_ = false;
  /// The time of the last answer.
  double seconds_ = 0;
  /// A wrong answer or a time-out, which ends the inquiry into a refusal.
  std::optional<Trial> mishap_;
};

}  // namespace

std::unique_ptr<Subject> towerJudge(std::unique_ptr<Subject> machine, TowerKind& towers,
                                    Account& account, const Extent& bounds) {
  return std::make_unique<TowerJudge>(std::move(machine), towers, account, bounds);
}

void warmUp(Subject& machine, const TowerKind& towers) {
  machine.ask(towers.byNeed(towers.caseOf({Term::var(0), 0})));
}

}  // namespace closurecheck::detail
