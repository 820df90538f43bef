#pragma once

// The faults that a check which keeps going has found. Steering makes each new failure lack
// something that the earlier ones need, yet it may be one of them in another *form*. It is taken
// for that only on an experiment: when it is shrunk on without steering, it turns into the earlier
// one. Every form is reported and steered round, so a wrong guess here hides no failure.

#include <algorithm>
#include <functional>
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

  void add(Witness found, const CoreOf& coreOf) {
    if (witnesses_.empty()) return witnesses_.push_back(std::move(found));
    const Trial core = coreOf(found);
    const Cause cause(found.trial);
    for (Witness& earlier : witnesses_) {
      if (isFormOf(earlier, core)) return earlier.addForms(found);
      // The earlier one may be the form, if it was not shrunk to the end or has another symptom.
      if (!cause.isMetBy(earlier.trial)) continue;
      const bool isRough = earlier.isCutShort && cause.explains(earlier.trial);
      if (!isRough && !cause.explains(coreOf(earlier))) continue;
      if (!isRough) found.addForms(earlier);
      earlier = std::move(found);
      return;
    }
    witnesses_.push_back(std::move(found));
  }

  /// A failure that needs luck or other cases cannot be steered round, so one stands for all that
  /// have its symptom.
  bool hasUnsteadyOneLike(const Trial& failed) const {
    return std::any_of(witnesses_.begin(), witnesses_.end(), [&](const Witness& one) {
      return one.repeats != Repeats::Alone && symptomOf(one.trial) == symptomOf(failed);
    });
  }

  /// In the order in which they were found.
  const std::vector<Witness>& witnesses() const { return witnesses_; }

 private:
  static bool isFormOf(const Witness& fault, const Trial& failed) {
    const auto explains = [&](const Trial& form) { return Cause(form).explains(failed); };
    return explains(fault.trial) || std::any_of(fault.forms.begin(), fault.forms.end(), explains);
  }

  std::vector<Witness> witnesses_;
};

}  // namespace closurecheck::detail
