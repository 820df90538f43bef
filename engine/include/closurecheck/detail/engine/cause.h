#pragma once

#include <string>
#include <vector>

#include "closurecheck/detail/engine/case_kind.h"
#include "closurecheck/detail/engine/extent.h"
#include "closurecheck/detail/engine/trial.h"

namespace closurecheck::detail {

/// What a fault needs in order to show. Nothing outside a machine tells why it fails, so this is
/// read from a shrunk case, out of which all else has been taken.
class Cause {
 public:
  explicit Cause(const Trial& shrunk);

  /// Whether a case has all that the fault needs. `traits` are those of the trial.
  bool isMetBy(const Trial& trial, const Traits& traits) const;
  bool isMetBy(const Trial& trial) const { return isMetBy(trial, trial.kind->traitsOf(trial)); }
  /// Whether a failure has all that it needs, and shows as it does.
  bool explains(const Trial& failed) const;
  bool isWrongAnswer() const { return kind_ == FailureKind::Wrong; }

  /// Causes that need nothing are alike only if they also show alike.
  bool hasNeedsOf(const Cause& other) const {
    return needs_ == other.needs_ && least_ == other.least_ && (!needs_.empty() || *this == other);
  }
  friend bool operator==(const Cause& a, const Cause& b) = default;

  const Traits& needs() const { return needs_; }
  /// Each of its needs for people, sizes included.
  std::vector<std::string> inWords() const;
  /// It depends on nothing but those and the kind of failure, so it is the same for any seed that
  /// shrinks the fault as far.
  std::string identifier() const;

 private:
  Traits needs_;
  /// For a fault that only large cases have.
  Extent least_;
  FailureKind kind_;
  std::string symptom_;
};

/// All wrong answers have one symptom, since a wrong value shows in many ways as it spreads.
std::string symptomOf(const Trial& failed);

}  // namespace closurecheck::detail
