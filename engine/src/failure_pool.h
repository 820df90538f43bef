#pragma once

// To stop at a failure loses the rest of its batch, and the first failure is seldom a small one. So
// a hunt through a tool goes on past the failures that leave their file running, and gathers them
// here. The smallest is shrunk first, and each listed fault takes out those that it explains.

#include <algorithm>
#include <cstdint>
#include <map>
#include <set>

#include "closurecheck/detail/engine/engine.h"
#include "closurecheck/detail/engine/hunt.h"

namespace closurecheck::detail {

class FailurePool {
 public:
  /// `secondsOfStart` is what the machine takes for one case alone.
  FailurePool(double secondsOfStart, const Deadline& endOfHunt)
      : secondsOfStart_(secondsOfStart), endOfHunt_(endOfHunt) {}

  struct Entry {
    /// It has been neither confirmed nor counted. Its time is what it would take alone.
    Trial trial;
    std::uint64_t slot;
  };

  /// A slot is taken only once, so that the search stops at it if it is run again.
  bool suits(const Trial& failed, std::uint64_t slot) const {
    const bool leftFileRunning = failed.reply.wasInBatch && !failed.reply.wasSingledOut &&
                                 !failed.timedOut() && failed.earlierInBatch.empty();
    return leftFileRunning && !mayBeLimit(failed) && !slotsTaken_.contains(slot);
  }

  void add(Entry entry) {
    if (isEmpty()) sinceFirst_ = Deadline();
    slotsTaken_.insert(entry.slot);
    entry.trial.reply.seconds = secondsOfStart_;
    const std::uint64_t size = entry.trial.asked->size;
    bySize_.emplace(size, std::move(entry));
  }

  bool isEmpty() const { return bySize_.empty(); }
  /// Whether it is time to shrink them, which must begin before the hunt ends.
  bool isRipe() const {
    const double patience = hunt::startsOfWaitInPool * secondsOfStart_;
    return bySize_.size() >= hunt::failuresInRipePool ||
           (!isEmpty() && (sinceFirst_.elapsed() > patience || endOfHunt_.remaining() < patience));
  }
  bool hasAny(const Subject::FailureTest& test) const {
    return std::any_of(bySize_.begin(), bySize_.end(),
                       [&](const auto& one) { return test(one.second.trial); });
  }

  Entry takeSmallest() { return std::move(bySize_.extract(bySize_.begin()).mapped()); }

 private:
  double secondsOfStart_;
  Deadline endOfHunt_;
  Deadline sinceFirst_;
  std::multimap<std::uint64_t, Entry> bySize_;
  std::set<std::uint64_t> slotsTaken_;
};

}  // namespace closurecheck::detail
