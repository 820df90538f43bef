#pragma once

#include "runners/src/os/host.h"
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
  /// times out again in ten times that long. Any other time-out is left as it is, even if a repeat
  /// is answered.
  Trial climb(const Case& asked, const Tower& control);

  /// Why a machine gave up on a tower.
  struct Refusal {
    enum class Cause { Size, Depth, Work, Unknown };

    Cause cause;
    /// The greatest height that it answers.
    Size answered;
    /// A wrong answer or a time-out, which ended the inquiry.
    std::optional<Trial> mishap = {};
  };
  Refusal examine(const Tower& refused);

  /// Whether the machine needs a new process for each case, and how many cases it has had.
  bool startsAnew() const { return plan_.pacing.oneShot || subject_->prefetchSize() > 1; }
  std::uint64_t casesAsked() const { return casesAsked_; }

 private:
  Refusal findCause(const Tower& refused);
  bool answers(const Tower& tower);
  bool fits(const Tower& tower) const;
  /// Keeps the start of a process out of the next answer's time.
  void warmUp();

  /// A copy, whose time-out changes.
  Plan plan_;
  std::unique_ptr<Subject> subject_;
  bool isWarm_ = false;
  std::uint64_t casesAsked_ = 0;
  std::optional<Trial> mishap_;
};

/// Whether the machine declined a case, or failed on it in time, with no answer and no blame.
bool isRefusal(const Trial& trial);

/// Whether call by need finishes a case that is out of the oracle's reach.
bool onlySharingFinishes(const Closure& closure, Strategy strategy);

}  // namespace closurecheck::detail
