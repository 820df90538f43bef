#pragma once

#include <cstdint>
#include <exception>
#include <optional>
#include <string>
#include <vector>

#include "closurecheck/detail/engine/evidence.h"

namespace closurecheck::detail {

/// Beside which other cases in its file a failure has shown.
enum class Company {
  Unknown,
  Any,
  /// It has shown in a file without guards, and has not been tried with them.
  Unguarded,
  OnlyUnguarded,
  None,
};

/// A failure, and what it takes to see it again.
struct Reproduction {
  Trial trial;
  Repeats repeats = Repeats::Alone;
  std::vector<CasePtr> earlier = {};
  /// How long the machine must be watched for it to show.
  Moment until = Moment::Answer;
  std::vector<CasePtr> later = {};
  /// Whether it is a long run, in which a collector's turn depends on all that the machine has
  /// seen. Only a fresh machine then gives the same answer each time.
  bool needsFreshMachine = false;
  Company company = Company::Unknown;
  /// Whether a file with other cases was refused in words that named it.
  bool isNamedInBatch = false;
  /// How long it has been waited for. One that had less than a full wait is not to be reported.
  TimeOutPolicy wait = TimeOutPolicy::Full;
};

/// The smallest failure so far, and what is known of it.
struct Witness : Reproduction {
  explicit Witness(Reproduction found) : Reproduction(std::move(found)) {}

  std::uint64_t foundSize = trial.asked->size;
  bool wasStored = trial.asked->isStored;
  bool isMinimal = false;
  /// No case fails up to this size.
  std::uint64_t cleanUpTo = 0;
  bool isCutShort = false;
  std::optional<MachineLimit> threshold = {};
  /// In a run that keeps going: failures that seem to be of the same fault, but need other things.
  std::vector<Trial> forms = {};

  Witness& addForms(const Witness& other) {
    forms.push_back(other.trial);
    forms.insert(forms.end(), other.forms.begin(), other.forms.end());
    return *this;
  }
};

/// The time for minimising and for advice. Each part must be over by its share of the whole.
class ShrinkClock {
 public:
  static constexpr double descent = 0.5;
  static constexpr double proof = 0.7;
  static constexpr double ownDescent = 0.9;

  /// `searched` is how long the run has taken so far, and `answer` how long one answer takes.
  ShrinkClock(const Settings& settings, double searched, double answer = 0);

  /// When this share of the whole is used. A part that comes late still gets a little.
  Deadline upTo(double share = 1) const;
  /// For work that is testing, and so comes on top. It is less where the user has waited long.
  Deadline extra() const;
  void leaveOut(double seconds) { paused_ += seconds; }
  double total() const { return total_; }

 private:
  double searched_;
  double total_;
  double paused_ = 0;
  Deadline start_;
};

/// What a search has covered.
struct SearchSummary {
  Tally tally = {};
  std::vector<Remark> warnings = {};
  /// The rest is known only of a search that no failure ended. Why its cases allow no pass:
  Remark shortfall = {};
  std::vector<std::string> missedFeatures = {};
  /// As `Evidence` gives them.
  std::uint64_t counted = 0;
  bool hasEnoughCounted = false;
  FeatureCounts tallies = {};
};

/// All that a check has found out.
struct Findings : SearchSummary {
  std::optional<Witness> witness = {};
  /// In a run that keeps going: the distinct faults after that of `witness`.
  std::vector<Witness> further = {};
  /// Set once the witness is confirmed as a fault.
  std::optional<ShrinkClock> clock = {};

  std::vector<KnownFault> known = {};
  std::vector<MachineLimit> limits = {};
  /// The stated bounds and the learned ones together.
  Extent bounds = noBounds;
  std::vector<Trouble> trouble = {};
  /// Why some trouble could not be placed, which rules out a pass.
  Remark doubt = {};

  /// What a hook or the machine threw. The findings up to there still hold, but allow no pass.
  std::exception_ptr interruption = {};

  bool hasFault() const { return witness && clock; }
  Verdict verdict() const;

  /// Why a check that came to its end has no verdict.
  std::vector<Remark> reasons() const;

  /// Takes in a later check of the same machine. Of its counts only `tests` is added.
  void append(Findings later);
};

}  // namespace closurecheck::detail
