#pragma once

// The faults that a check which keeps going has found. Steering makes each new failure lack
// something that the earlier ones need, yet it may be one of them in another *form*. It is taken
// for that only on an experiment: when both are shrunk on, without steering and whatever way they
// fail in, they come to need the same. Every form is reported and steered round, so a wrong guess
// here hides no failure.

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "closurecheck/detail/engine/cause.h"
#include "closurecheck/detail/engine/findings.h"

namespace closurecheck::detail {

class DistinctFaults {
 public:
  /// A machine that fails in more ways than this has little left to learn from.
  static constexpr std::size_t most = 30;

  /// Gives what is left of a witness that is shrunk on, whatever way it fails in.
  using CoreOf = std::function<Trial(const Witness&)>;

  /// Gives the fault that it is a form of, which is itself if it is new.
  const Witness& add(Witness found, const CoreOf& coreOf) {
    const Cause cause(found.trial);
    const std::vector<std::string> rareIdioms = found.trial.kind->rareIdiomsOf(found.trial);
    std::optional<Cause> core;
    for (std::size_t place = 0; place < witnesses_.size(); ++place) {
      Witness& earlier = witnesses_[place];
      if (hasForm(earlier, cause)) return earlier;
      // A case that was not shrunk to the end has needs that mean nothing.
      if (found.isCutShort && Cause(earlier.trial).explains(found.trial)) return earlier;
      if (earlier.isCutShort && cause.explains(earlier.trial)) {
        cores_[place].reset();
        return earlier = std::move(found);
      }
      // To shrink on changes no idiom into another, and the experiment costs starts.
      if (!rareIdioms.empty() && found.trial.kind->rareIdiomsOf(earlier.trial) != rareIdioms)
        continue;
      if (!core) core.emplace(coreOf(found));
      if (!cores_[place]) cores_[place].emplace(coreOf(earlier));
      if (!hasForm(earlier, *core) && !core->hasNeedsOf(*cores_[place])) continue;
      if (found.trial.asked->size < earlier.trial.asked->size) std::swap(found, earlier);
      return earlier.addForms(found);
    }
    cores_.push_back(std::move(core));
    return witnesses_.emplace_back(std::move(found));
  }

  /// A failure that needs luck or other cases cannot be steered round, so one stands for all that
  /// have its symptom.
  bool hasUnsteadyOneLike(const Trial& failed) const {
    return std::any_of(witnesses_.begin(), witnesses_.end(), [&](const Witness& one) {
      return one.repeats != Repeats::Alone && symptomOf(one.trial) == symptomOf(failed);
    });
  }

  void forEachCutShort(const std::function<void(Witness&)>& shrinkOn) {
    for (Witness& fault : witnesses_) {
      if (fault.isCutShort) shrinkOn(fault);
    }
  }

  /// In the order in which they were found.
  const std::vector<Witness>& witnesses() const { return witnesses_; }

 private:
  static bool hasForm(const Witness& fault, const Cause& cause) {
    const auto hasIt = [&](const Trial& form) { return Cause(form) == cause; };
    return hasIt(fault.trial) || std::any_of(fault.forms.begin(), fault.forms.end(), hasIt);
  }

  std::vector<Witness> witnesses_;
  /// Of each, once there has been another fault to compare it with.
  std::vector<std::optional<Cause>> cores_;
};

}  // namespace closurecheck::detail
