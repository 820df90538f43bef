#pragma once

// Steering round the faults that are known: those of a user's file, and in a check that keeps going
// those that it has found and shrunk.
//
// 1. A drawn case that has all that a known fault needs has one of those things taken out before it
//    is run. So a failure is never excused for being like a known one: it lacks something that each
//    of them needs, and is new.
// 2. A case that cannot be steered is set aside, and is no evidence. A check that keeps going runs
//    it all the same, since a failure with a new symptom is worth seeing.
// 3. While a new failure shrinks, it cannot turn into a known one.
// 4. A hunt steers both more and less than that, as hunt.h says.

#include <algorithm>
#include <cstdint>
#include <vector>

#include "closurecheck/detail/engine/cause.h"
#include "closurecheck/detail/engine/hunt.h"
#include "closurecheck/detail/engine/settings.h"

namespace closurecheck::detail {

/// Any thread may use it, between `add`s.
class Steering {
 public:
  explicit Steering(const Settings& settings)
      : keepsGoing_(settings.keepsGoing), isHunt_(settings.isHunt()) {}

  void add(const Trial& shrunk) {
    if (Cause cause(shrunk); std::count(causes_.begin(), causes_.end(), cause) == 0)
      causes_.push_back(std::move(cause));
  }
  void makeRarer(std::string idiom, std::uint64_t testsSoFar) {
    rarer_.push_back({std::move(idiom), testsSoFar + hunt::slotsWithoutIdiom});
  }
  bool isIdle() const { return causes_.empty(); }

  /// The first fault whose needs a case meets; null if there is none.
  const Cause* metBy(const Trial& trial, bool sparesWrongAnswers = false) const {
    if (isIdle() || !trial.expected) return nullptr;
    const Traits traits = trial.kind->traitsOf(trial);
    const auto met = std::find_if(causes_.begin(), causes_.end(), [&](const Cause& one) {
      return !(sparesWrongAnswers && one.isWrongAnswer()) && one.isMetBy(trial, traits);
    });
    return met == causes_.end() ? nullptr : &*met;
  }

  /// Whether a case may well fail by a fault that is known.
  bool suspects(const Trial& trial) const {
    const std::vector<std::string> idioms = trial.kind->rareIdiomsOf(trial);
    return metBy(trial) != nullptr ||
           std::any_of(rarer_.begin(), rarer_.end(), [&](const RarerIdiom& one) {
             return std::count(idioms.begin(), idioms.end(), one.name) > 0;
           });
  }

  /// Whether a failure says nothing new.
  bool setsAside(const Trial& failed) const {
    if (!keepsGoing_) return metBy(failed) != nullptr;
    return std::any_of(causes_.begin(), causes_.end(),
                       [&](const Cause& one) { return one.explains(failed); });
  }

  /// What is run in place of a drawn case. It depends only on the draw and on the faults.
  Trial steered(Trial drawn, Draw draw, const Extent& bounds) const {
    if (isIdle()) return drawn;
    const CaseKind& kind = *drawn.kind;
    drawn = withFewerIdioms(std::move(drawn), draw, bounds);
    const bool sparesWrongAnswers =
        isHunt_ && draw.slot >= hunt::firstSlotOfLessSteering && mix(draw.slot, 0) % 2 == 0;
    Trial trial = drawn;
    for (unsigned round = 0; round < mostRoundsOfSteering; ++round) {
      const Cause* const met = metBy(trial, sparesWrongAnswers);
      if (met == nullptr) return trial;
      CasePtr other = kind.steer(trial, met->needs(), draw, round);
      if (!other) break;
      if (Trial next = kind.expect(std::move(other)); next.isWithin(bounds))
        trial = std::move(next);
    }
    if (keepsGoing_) return drawn;
    return {
        .kind = &kind, .asked = drawn.asked, .outcome = Inconclusive{Inconclusive::Cause::Known}};
  }

 private:
  struct RarerIdiom {
    std::string name;
    /// In which it may come again.
    std::uint64_t firstSlot;
  };

  Trial withFewerIdioms(Trial trial, Draw draw, const Extent& bounds) const {
    if (rarer_.empty() || !trial.expected) return trial;
    const CaseKind& kind = *trial.kind;
    const std::vector<std::string> idioms = kind.rareIdiomsOf(trial);
    for (std::size_t place = 0; place < rarer_.size(); ++place) {
      const auto& [idiom, firstSlot] = rarer_[place];
      const bool stays =
          draw.slot >= firstSlot && mix(draw.slot, place) % hunt::slotsForOneWithIdiom == 0;
      if (stays || std::count(idioms.begin(), idioms.end(), idiom) == 0) continue;
      Trial next = kind.expect(kind.steer(trial, {idiom}, draw, 0));
      if (next.isWithin(bounds)) trial = std::move(next);
    }
    return trial;
  }

  bool keepsGoing_;
  bool isHunt_;
  std::vector<Cause> causes_;
  std::vector<RarerIdiom> rarer_;
};

}  // namespace closurecheck::detail
