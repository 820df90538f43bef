#pragma once

#include <deque>
#include <map>
#include <set>

#include "closurecheck/detail/engine/slow_cases.h"

namespace closurecheck::detail {

/// Where each instance of trouble ended. A case counts once, however often it is repeated.
class Account {
 public:
  explicit Account(const Settings& settings) : slowCases(settings), settings_(settings) {}

  void enter(const Trial& troubled, Fate fate, std::uint64_t count = 1);
  /// For trouble that could not be placed. The first reason is the run's.
  void enterDoubt(const Trial& troubled, Remark reason);
  /// For a reason that comes of no trouble.
  void noteDoubt(Remark reason) {
    if (doubt_.empty()) doubt_ = std::move(reason);
  }
  /// For a failure that is yet to be placed. They are taken in order.
  void leaveOpen(Failure failure) { open_.push_back(std::move(failure)); }
  std::optional<Failure> takeOpen();
  Failure takeOpen(const Trial& failed);
  /// Enters a counterexample, and places what is still open.
  void close(const Trial& counterexample, const std::function<bool(const Trial&)>& isPastLimit);
  /// A generated case that was declined, which may yet turn out to be past a limit or demanded.
  void enterDecline(const Trial& declined);
  /// All that were declined in these words were demanded by a stated bound.
  void demand(const Trial& declined, Dimension dimension);

  /// The sizes of the declined cases; empty unless limits are learned or stated.
  std::set<std::uint64_t> declinedSizes(Dimension dimension) const;
  /// Why there can be no pass; empty if there can.
  const Remark& doubt() const { return doubt_; }
  std::vector<Trouble> entries(const Extent& bounds) const;

  /// And where the time went.
  SlowCases slowCases;

 private:
  using Entries = std::map<std::pair<Fate, std::string>, Trouble>;

  struct Declines {
    Trouble trouble;
    std::vector<Extent> extents = {};
    bool wasDemanded = false;
  };

  Declines& declinesLike(const Trial& declined);

  const Settings& settings_;
  Entries entries_;
  std::deque<Failure> open_;
  std::map<std::string, Declines> declines_;
  Remark doubt_;
};

/// What a machine does past a limit, for a report.
std::string describeLimit(const Trial& beyond);

}  // namespace closurecheck::detail
