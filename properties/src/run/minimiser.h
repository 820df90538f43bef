#pragma once

#include "reproduce.h"
#include "runners/src/os/host.h"

namespace closurecheck::detail {

/// Shrinks a failure that repeats alone, and tries to prove the result minimal. The reproduction
/// holds the smallest failure at every moment, so an interruption loses nothing.
class Minimiser {
 public:
  Minimiser(Reproduction& found, Subject& subject, const Plan& plan, const Extent& bounds);

  /// Each says whether it finished before the deadline.
  bool shrink(const Deadline& deadline, bool pairs = false);
  bool certify(const Deadline& deadline);
  /// Shrinks on brief patience and confirms nothing: enough to see whether the case stays large.
  /// It counts cases and not seconds, since a pass may rest on it.
  void shrinkRoughly();

  /// No closure of the domain fails up to this size.
  Size cleanUpTo() const { return triesAllSpellings() ? cleanUpTo_ : 0; }
  bool hasTriedAllSmaller() const {
    return plan_.certify > 0 && cleanUpTo_ + 1 >= smallest_.asked.closure.size();
  }
  /// A smaller closure might fail under names that were not tried.
  bool isProvedMinimal() const {
    return hasTriedAllSmaller() &&
           (triesAllSpellings() || smallest_.asked.closure.size() == leastSize_);
  }

 private:
  bool triesAllSpellings() const { return hasFewSpellings(plan_.wire); }
  bool descend(const Deadline& deadline, bool pairs, bool confirmsEach);
  /// A failed trial of the closure, under some of its namings.
  std::optional<Trial> failureOf(const Closure& closure, const Deadline& deadline);
  std::size_t closuresToForesee(const Closure& like) const;
  void foresee(const std::vector<Closure>& closures);
  bool confirm(Trial& trial);

  Trial& smallest_;
  Subject& subject_;
  const Plan& plan_;
  Extent bounds_;
  Patience patience_;
  Patience hurried_;
  Size leastSize_;
  std::uint64_t budget_;
  Size cleanUpTo_ = 0;
  std::uint64_t tried_ = 0;
};

}  // namespace closurecheck::detail
