#pragma once

#include <atomic>
#include <thread>

#include "closurecheck/detail/engine/extent.h"
#include "closurecheck/detail/runners/host.h"
#include "closurecheck/detail/runners/runner.h"

namespace closurecheck::detail {

/// No lower bound on depth can be stated.
inline constexpr std::size_t leastDepth = 8;

/// Which cases are drawn, and on how many machines.
struct Schedule {
  std::uint64_t tests = 0;
  std::optional<double> time = {};
  /// A shard takes every `shards`th slot, from `firstSlot`.
  std::uint64_t firstSlot = 0;
  std::uint64_t shards = 1;
  unsigned jobs = 1;
  /// A machine that takes batches gets one case in so many alone; with 0, none.
  std::uint64_t slotsForOneAlone = 0;

  /// When the time began to count, if that was before the search.
  std::optional<Deadline> began = {};

  Deadline deadline() const {
    return Deadline(time && began ? std::optional(*time - began->elapsed()) : time);
  }
  /// Each such case costs a start, so a long run has them less often.
  bool sendsAlone(std::uint64_t slot) const {
    constexpr std::uint64_t shortRun = 1000;
    constexpr std::uint64_t thinning = 11;
    const std::uint64_t period = slotsForOneAlone * (slot < shortRun ? 1 : thinning);
    return period > 0 && slot % period == period - 1;
  }
};

/// The caller's part in a check.
struct Hooks {
  std::function<void(std::string_view activity, std::uint64_t cases)> progress = {};
  /// Ends the check by throwing.
  std::function<void()> stopIfCancelled = [] {};

  struct Latest {
    std::thread::id caller = std::this_thread::get_id();
    std::string activity = "testing";
    std::uint64_t cases = 0;
    /// Progress shows it after any activity.
    std::optional<Bound> quickerBound = {};
    /// While a run that is over waits for the machine to exit, the clock does not end it.
    std::atomic<bool> isFinishing = false;
  };
  std::shared_ptr<Latest> latest = std::make_shared<Latest>();

  void report(std::string_view activity, std::uint64_t cases) const {
    if (!progress) return;
    latest->activity = activity;
    latest->cases = cases;
    progress(activity, cases);
  }
  /// For a long wait on any thread. The caller hears of it only on their own.
  void heartbeat() const {
    stopIfCancelled();
    if (progress && std::this_thread::get_id() == latest->caller)
      progress(latest->activity, latest->cases);
  }
};

/// What becomes of trouble that size could explain.
enum class LimitPolicy {
  Learn,
  /// A failure is a fault at any size, but the machine may decline.
  Fail,
  /// The same, but once any bound is stated it may decline no case, whatever for.
  Demand,
};

struct Settings {
  // Which cases

  Schedule schedule = {};
  Extent statedBounds = noBounds;
  /// Those that a dialect knows of, where no bound is stated.
  Extent knownLimits = noBounds;
  /// Where the stored cases come from, unless one is replayed.
  std::string storedFile = {};
  std::string knownFile = {};

  // What becomes of trouble

  Wait wait = {};
  LimitPolicy limitPolicy = LimitPolicy::Fail;
  /// Whether the search goes on after a fault.
  bool keepsGoing = false;

  // How a failure is made small

  /// How many small cases to try, to prove a failure minimal.
  std::uint64_t certify = 0;
  /// The seconds that the user has stated, and those that hold otherwise.
  std::optional<double> shrinkTime = {};
  double usualShrinkTime = 20;

  Hooks hooks = {};

  /// Whether there are cases besides the stored ones.
  bool generates() const { return schedule.tests > 0; }
  /// A hunt is for as many faults as there is time for.
  bool isHunt() const { return keepsGoing && schedule.time; }
  bool learnsLimits() const { return limitPolicy == LimitPolicy::Learn; }
};

/// Something that a user should know, with what they can do about it.
struct Remark {
  std::string words = {};
  Remedy remedy = Remedy::None;
  /// For a remedy that is about a bound.
  Bound bound = {};

  bool empty() const { return words.empty(); }
};

/// The reason of a run that does not pass, since a case of this file did not run as it is stored.
inline std::string whyNotTested(const std::string& file, std::size_t line, const std::string& why) {
  if (file.empty()) return "the case was not tested: " + why;
  return file + ":" + std::to_string(line) + ": this stored case was not tested: " + why +
         "; mend that, or take line " + std::to_string(line) + " out of the file";
}

}  // namespace closurecheck::detail
