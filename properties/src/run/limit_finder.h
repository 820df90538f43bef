#pragma once

#include <map>

#include "cases/rulers.h"
#include "os/deadline.h"
#include "trial.h"

namespace closurecheck::detail {

/// Tells a machine's limits from its faults. A failure is a limit where a ruler shows that size
/// alone brings it on: small marks pass, and all from some large mark on fail.
class LimitFinder {
 public:
  LimitFinder(const Subjects& subjects, const Plan& plan);

  enum class Ruling {
    /// A bound now excludes the case.
    Excluded,
    /// A ruler fails within a bound that the user stated.
    BreaksDemand,
    Unexplained,
  };

  /// Lays the rulers against the machine, as far as the failed case reaches.
  Ruling rule(const Trial& failed, Patience patience);
  /// For a case that no ruler excludes: whether longer rulers fail in the same way. A mix of shapes
  /// can cost a machine more than any one does.
  bool recursWithSize(const Trial& failed, Patience patience);
  /// Lowers a bound below such a case, which shrinking has left large. False if none can be.
  bool excludeByLikeness(const Trial& shrunk);

  /// What is left of the time for learning.
  Deadline allowance() const;
  void charge(double seconds) { spent_ += seconds; }

  /// The stated bounds and the learned ones together.
  const Extent& bounds() const { return bounds_; }
  std::vector<MachineLimit> limits() const;

 private:
  /// A mark that passes, and a higher one whose trial fails.
  struct Crossing {
    Size passed;
    Size failedAt;
    Trial failed;
  };

  /// Both say whether the machine kept the demands on it.
  bool layRulersBefore(std::size_t end, const Extent& failing);
  bool layRuler(std::size_t number, std::uint64_t reach);
  Size markReaching(const Ruler& ruler, std::uint64_t reach, Extent bounds) const;
  std::optional<Crossing> crossingOf(const Ruler& ruler, Size top);
  Trial ask(const Ruler& ruler, Size mark);
  void noteSymptom(Dimension dimension, const Trial& failed);
  void lower(Dimension dimension, std::uint64_t largest, const Trial& failed);

  const Plan& plan_;
  std::unique_ptr<Subject> subject_;
  std::vector<Ruler> rulers_;
  /// For each ruler, the highest mark that it has passed.
  std::vector<Size> passed_;
  Extent bounds_;
  std::map<Dimension, std::string> complaints_;
  /// For each symptom, the least extents at which rulers have shown it.
  std::map<std::string, std::map<Dimension, std::uint64_t>> symptoms_;
  Patience patience_ = Patience::Normal;
  Deadline deadline_;
  double spent_ = 0;
};

}  // namespace closurecheck::detail
