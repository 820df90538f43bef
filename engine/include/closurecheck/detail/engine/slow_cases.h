#pragma once

#include <map>

#include "closurecheck/detail/engine/settings.h"
#include "closurecheck/detail/engine/trial.h"

namespace closurecheck::detail {

/// Finds the bound that would make a slow run quick. It only advises, and changes no verdict.
class SlowCases {
 public:
  explicit SlowCases(const Settings& settings) : settings_(settings) {}

  struct Timing {
    double seconds = 0;
    /// Only a slow or a failed case is measured.
    std::optional<Extent> extent = {};
    bool hasFailed = false;
    bool isFar = false;
    const CaseKind* kind = nullptr;
  };
  /// Whether the timing of a case that did not fail needs its extent.
  static bool isSlow(const Trial& trial);
  /// Any thread may ask.
  Timing timingOf(const Trial& trial) const;
  void note(const Timing& timing);
  void note(const Trial& trial) { note(timingOf(trial)); }

  /// Names the bound, once the machine has taken long and a few large cases are why; otherwise
  /// empty. Progress then shows it too.
  Remark warning() const;

 private:
  void choose(const CaseKind& kind);

  const Settings& settings_;
  std::uint64_t cases_ = 0;
  double seconds_ = 0;
  /// For each bound that might be advised, the cases past it and their time.
  std::map<std::pair<Dimension, std::uint64_t>, std::pair<std::uint64_t, double>> past_;
  /// A stated bound is a demand, so it must stay below the large cases that failed.
  Extent leastFailed_ = noBounds;
  /// A bound below the median case would make the run quick by testing little.
  std::optional<Extent> median_;
  std::optional<Bound> quicker_;
  double shareSaved_ = 0;
};

}  // namespace closurecheck::detail
