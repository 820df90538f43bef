#pragma once

// The engine's three entries: to search for a fault, to replay a case, and to minimise a case under
// a predicate. They work on any kind of case.

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "closurecheck/detail/engine/findings.h"
#include "closurecheck/detail/engine/subject.h"

namespace closurecheck::detail {

/// Told the findings as soon as the verdict is a failure, before any minimising.
using OnFault = std::function<void(const Findings&)>;

/// Tries the known cases, the stored ones and then drawn ones, and learns the machine's limits on
/// its way. A fault that is not known is confirmed and minimised.
Findings search(const Setup& setup, std::vector<CasePtr> stored = {}, const OnFault& onFault = {},
                const std::vector<CasePtr>& known = {});

enum class AfterReplay { Report, Minimise };

/// Tries the spellings of a case that the user has chosen. The schedule must draw none.
Findings replay(const Setup& setup, std::vector<CasePtr> chosen, AfterReplay then);

/// What must stay true of a case while it is minimised.
class Predicate {
 public:
  Predicate() = default;
  Predicate(const Predicate&) = delete;
  Predicate& operator=(const Predicate&) = delete;
  virtual ~Predicate() = default;

  /// The predicate holds if the trial has failed. Nothing for a case that is out of the question in
  /// any spelling. A test may be hasty, since only what is confirmed counts.
  virtual std::optional<Trial> test(const CasePtr& candidate) = 0;
  virtual Trial confirm(const Trial& failed) = 0;

  /// In the units of `Instance::cost`.
  virtual std::uint64_t cost() const = 0;

  /// For one that is cheaper on many cases at once, as in `Descent`.
  virtual bool takesGroups() const { return false; }
  virtual std::size_t groupSize(const Candidate& /*like*/) const { return 1; }
  virtual void prefetch(const std::vector<Candidate>& /*group*/) {}
  /// Whether it costs nothing to test a case of the group.
  virtual bool hasAnswerFor(const CasePtr& /*candidate*/) const { return false; }
};

/// Makes the witness as small as it can while the predicate holds. The witness is a real failure at
/// every moment, so an interruption loses nothing.
void minimise(Witness& witness, Predicate& predicate, const Settings& settings,
              const ShrinkClock& clock);

// What a caller needs beside those

/// The start of a search, for trying out other options: whether enough cases within these bounds
/// pass, if whatever may be a limit is taken for one.
bool passesAtFirstSight(const Setup& setup, const Extent& bounds);

/// Only the machine's own claims make a limit. Any other error has at most a threshold.
enum class Admits { Claims, AnyError };

/// Whether a trial failed in a way that could be a limit, at its size.
bool mayBeLimit(const Trial& trial, Admits admits = Admits::Claims);

}  // namespace closurecheck::detail
