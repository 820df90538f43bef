// Trying the smallest cases of a kind, in the order of their size.

#include <algorithm>

#include "shrinking.h"

namespace closurecheck::detail {

std::optional<Trial> Shrinking::sureFailureOf(const Candidate& candidate,
                                              const Deadline& deadline) const {
  const std::optional<Trial> hasty = failureOf(candidate, deadline);
  if (!hasty) return std::nullopt;
  Trial confirmed = predicate.confirm(*hasty);
  return confirmed.failed() ? std::optional(std::move(confirmed)) : std::nullopt;
}

Candidate Shrinking::smallCase(std::uint64_t number) const {
  Candidate candidate = smallest.kind->enumerate(number, *smallest.asked);
  if (!candidate.empty() && candidate[0]->size >= smallest.asked->size) candidate.clear();
  return candidate;
}

std::vector<Candidate> Scout::nextGroup() {
  constexpr std::uint64_t mostNumbers = 5'000;
  constexpr std::uint64_t mostScouted = 400;
  constexpr std::size_t mostSpellings = 6;
  const std::uint64_t end = std::min(mostNumbers, shrinking_.settings.certify);
  std::vector<Candidate> group;
  for (std::size_t answers = 0; answers < answersInTurn && nextNumber_ < end; ++nextNumber_) {
    Candidate next = shrinking_.smallCase(nextNumber_);
    if (next.empty() || scouted_ == mostScouted) break;
    const Trial trial = shrinking_.smallest.kind->expect(next[0]);
    if (!trial.expected || trial.expected->steps == 0) continue;
    next.resize(std::min(next.size(), mostSpellings));
    answers += next.size();
    group.push_back(std::move(next));
    ++scouted_;
  }
  return group;
}

bool Scout::takeTurn(const Deadline& deadline) {
  constexpr double secondsOfTurn = 1;
  // A machine is slow if a turn has time for no more cases than these.
  constexpr std::size_t casesOfSlowTurn = 8;
  constexpr std::size_t leadOfDescent = 10;
  answersOfDescent_ = 0;
  if (isDone_ || deadline.hasPassed()) return false;
  if (left_.empty()) left_ = nextGroup();
  isDone_ = left_.empty();
  shrinking_.predicate.prefetch(left_);
  // The answers to a group come all at once.
  const Deadline turn = shrinking_.predicate.takesGroups()
                            ? deadline
                            : Deadline::earlierOf(deadline, Deadline(secondsOfTurn));
  std::size_t tried = 0;
  for (; tried < left_.size() && !found_ && !turn.hasPassed(); ++tried) {
    shrinking_.settings.hooks.report("trying the smallest cases", ++shrinking_.tried);
    found_ = shrinking_.sureFailureOf(left_[tried], turn);
  }
  left_.erase(left_.begin(), left_.begin() + static_cast<std::ptrdiff_t>(tried));
  shrinking_.isSlow =
      !left_.empty() && !found_ && !deadline.hasPassed() && tried <= casesOfSlowTurn;
  answersUntilDue_ = shrinking_.isSlow ? leadOfDescent * tried : answersInTurn;
  isDone_ = isDone_ || found_;
  return !isDone_;
}

MinimalityProof proveMinimal(Shrinking& shrinking, std::uint64_t mostCases,
                             const Deadline& deadline) {
  Trial& smallest = shrinking.smallest;
  Predicate& predicate = shrinking.predicate;
  MinimalityProof proof;
  std::uint64_t firstUnfetched = 0;
  // At the top of the loop, every case before `number` has passed in all of its spellings.
  for (std::uint64_t number = 0; mostCases > 0; ++number) {
    const Candidate candidate = smallest.kind->enumerate(number, *smallest.asked);
    if (candidate.empty()) break;
    proof.untriedSize = candidate[0]->size;
    if (number == 0) proof.leastSize = proof.untriedSize;
    if (proof.untriedSize >= smallest.asked->size || number == mostCases) break;
    shrinking.settings.hooks.report("proving minimality", number + 1);
    if (number == firstUnfetched && predicate.takesGroups()) {
      std::vector<Candidate> group(predicate.groupSize(candidate));
      for (Candidate& member : group) member = shrinking.smallCase(firstUnfetched++);
      predicate.prefetch(group);
    }
    if (std::optional<Trial> failure = shrinking.sureFailureOf(candidate, deadline)) {
      smallest = std::move(*failure);
      break;
    }
    proof.isInTime = !deadline.hasPassed();
    if (!proof.isInTime) break;
  }
  return proof;
}

}  // namespace closurecheck::detail
