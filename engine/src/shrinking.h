#pragma once

// The steps that minimising is made of. minimiser.h says in which order they come.

#include <cstdint>
#include <optional>
#include <vector>

#include "closurecheck/detail/engine/engine.h"

namespace closurecheck::detail {

/// One failure, while it is made small.
struct Shrinking {
  Trial& smallest;
  Predicate& predicate;
  const Settings& settings;
  std::uint64_t tried = 0;
  /// Whether the machine is slow even on the smallest cases. It then gets few spellings of each.
  bool isSlow = false;

  std::span<const CasePtr> spellingsOf(const Candidate& candidate) const;
  /// A failed trial of the candidate, in one of the spellings that there is time for.
  std::optional<Trial> failureOf(const Candidate& candidate, const Deadline& deadline) const;
  /// The same, confirmed.
  std::optional<Trial> sureFailureOf(const Candidate& candidate, const Deadline& deadline) const;

  /// The case with this number in the order of size. Empty unless it is smaller than the failure.
  Candidate smallCase(std::uint64_t number) const;
};

/// Tries the smallest cases that take a step, some in each turn.
class Scout {
 public:
  explicit Scout(Shrinking& shrinking) : shrinking_(shrinking) {}

  /// Says whether a further turn could find anything.
  bool takeTurn(const Deadline& deadline);

  /// The descent and the scout get equally many answers in turn, unless the machine is slow.
  void noteAnswersOfDescent(std::size_t answers) { answersOfDescent_ += answers; }
  bool isDue() const { return !isDone_ && answersOfDescent_ >= answersUntilDue_; }

  const std::optional<Trial>& found() const { return found_; }

 private:
  static constexpr std::size_t answersInTurn = 100;

  std::vector<Candidate> nextGroup();

  Shrinking& shrinking_;
  std::uint64_t nextNumber_ = 0;
  std::uint64_t scouted_ = 0;
  std::size_t answersOfDescent_ = 0;
  std::size_t answersUntilDue_ = answersInTurn;
  /// What the last turn had no time for.
  std::vector<Candidate> left_;
  bool isDone_ = false;
  std::optional<Trial> found_;
};

/// What a smaller failure must have in common with the one whose place it takes. Each but the first
/// lets anything follow a time-out, since each candidate that hangs is a wait.
enum class Likeness {
  Symptom,
  SymptomUnlessTimeOut,
  Kind,
  /// A wrong index gives a wrong answer in one case, and an error in the next.
  KindOrPlainSlip,
  /// Nothing, except that no time-out follows another failure.
  Any,
};

struct Effort {
  Likeness likeness;
  Deadline deadline = Deadline();
  /// In the units of `Predicate::cost`.
  std::uint64_t budget = 60'000;
  std::uint64_t attempts = 50'000;
  bool isThorough = false;
  /// Gets its turns on the way. The descent is over once it has found a failure.
  Scout* scout = nullptr;
};

/// Has the kind propose smaller cases, and gives the place of the failure to each that fails too.
/// Says whether it came to an end before the deadline.
bool descend(Shrinking& shrinking, const Effort& effort);
/// The same, but nothing is confirmed.
void descendRoughly(Shrinking& shrinking, const Effort& effort);

struct MinimalityProof {
  /// Every case that is smaller than this was tried.
  std::uint64_t untriedSize = 0;
  /// That of the very first case.
  std::uint64_t leastSize = 0;
  bool isInTime = true;
};

/// Tries up to so many cases in the order of size. The first that fails takes the failure's place.
MinimalityProof proveMinimal(Shrinking& shrinking, std::uint64_t mostCases,
                             const Deadline& deadline);

}  // namespace closurecheck::detail
