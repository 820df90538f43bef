#pragma once

#include "os/deadline.h"
#include "sharing/tower.h"
#include "trial.h"

namespace closurecheck::detail {

/// Puts cases that only sharing can finish to one machine, and times it.
class Climber {
 public:
  Climber(const Machine& machine, const Plan& plan);

  struct Timed {
    Trial trial;
    double seconds;
  };

  Case caseOf(const Tower& tower) const;
  /// Whether a tower is steep, and within the stated bounds.
  bool admits(const Tower& tower) const;

  /// A low tower, against the oracle.
  Trial askLow(const Tower& tower);
  /// The lazy machine says what to expect. A time-out is left as it is.
  Timed ask(const Case& asked, Patience patience, std::optional<double> timeout = {});
  /// A time-out becomes a failure of kind `Cost` if the control is answered, and the case then
  /// times out again in ten times that long. Any other time-out is inconclusive.
  Timed climb(const Case& asked, const Tower& control);
  /// The same for a tower. A machine with fuel gives up before the clock does, and that is `Cost`
  /// too if a lower tower, which it answers, twice takes far longer than the whole control.
  Trial climb(const Tower& tower);

 private:
  std::optional<std::string> growthOf(const Tower& tower, double secondsToGiveUp);
  /// Keeps the start of a process out of the next answer's time.
  void warmUp();

  /// A copy, whose time-out changes.
  Plan plan_;
  std::unique_ptr<Subject> subject_;
  bool isWarm_ = false;
};

/// Whether the machine declined a case, or failed on it with no answer and no blame.
bool isRefusal(const Trial& trial);

/// Whether call by need finishes a case that is out of the oracle's reach.
bool onlySharingFinishes(const Closure& closure, Strategy strategy);

}  // namespace closurecheck::detail
