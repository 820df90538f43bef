#pragma once

#include "limit_finder.h"
#include "search.h"

namespace closurecheck::detail {

/// A failure that is no limit of the machine's.
struct Fault {
  Failure failure;
  /// Empty if it does not show in a fresh machine.
  std::optional<Reproduction> alone;

  /// One time-out that cannot be repeated may be a busy computer, or a race in the machine.
  bool mayBeAccident() const { return !alone && failure.trial.timedOut(); }
};

/// A search that learns the machine's limits on its way, and stops only at faults.
class FaultFinder {
 public:
  FaultFinder(const Setup& setup, std::vector<CasePtr> stored);

  /// The next fault within `ceiling` and the limits.
  std::optional<Fault> next(const Extent& ceiling = noBounds, const Deadline& time = Deadline());

  Search& search() { return search_; }
  const LimitFinder& limits() const { return limits_; }
  /// While `next` looks into a failure that cannot be a limit, that failure.
  const std::optional<Trial>& unconfirmed() const { return unconfirmed_; }

 private:
  std::optional<Failure> nextFailure(const Extent& ceiling, const Deadline& deadline);
  std::optional<Reproduction> reproduce(Failure& failure);

  const Settings& settings_;
  Account& account_;
  Search search_;
  LimitFinder limits_;
  std::unique_ptr<Subject> subject_;
  std::optional<Trial> unconfirmed_;
  bool isSearchOver_ = false;
};

}  // namespace closurecheck::detail
