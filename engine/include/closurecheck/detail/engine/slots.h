#pragma once

#include <deque>
#include <utility>

#include "closurecheck/detail/engine/settings.h"

namespace closurecheck::detail {

/// The numbers of a shard's cases: first its own, then one for each that was inconclusive.
class Slots {
 public:
  /// A slot is made up by the one that is `tests` later, so that no two shards take the same. If
  /// that is a multiple of `period`, it would be as inconclusive, so the next one is taken.
  explicit Slots(const Schedule& schedule, std::uint64_t period = 0)
      : schedule_(schedule),
        stride_(schedule.tests + (period > 0 && schedule.tests % period == 0 ? 1 : 0)) {}

  std::optional<std::uint64_t> take() {
    if (again_.empty() && next_ < schedule_.tests) return takeOwn();
    std::deque<std::uint64_t>& waiting = again_.empty() ? later_ : again_;
    if (waiting.empty()) return std::nullopt;
    const std::uint64_t slot = waiting.front();
    waiting.pop_front();
    highest_ = std::max(highest_, slot);
    return slot;
  }
  /// Up to so many.
  std::vector<std::uint64_t> take(std::size_t count) {
    std::vector<std::uint64_t> taken;
    for (std::optional<std::uint64_t> slot; taken.size() < count && (slot = take());)
      taken.push_back(*slot);
    return taken;
  }
  /// A slot of the shard past all that were taken, for a run that must go on.
  std::uint64_t takeExtra() {
    while (next_ <= highest_ && highest_ > 0) takeOwn();
    return takeOwn();
  }
  void makeUp(std::uint64_t slot) { later_.push_back(slot + stride_); }
  /// Has a slot that was taken come next.
  void putBack(std::uint64_t slot) { again_.push_front(slot); }
  std::size_t countPutBack() const { return again_.size(); }

 private:
  std::uint64_t takeOwn() { return std::exchange(next_, next_ + schedule_.shards); }

  Schedule schedule_;
  std::uint64_t stride_;
  std::uint64_t next_ = schedule_.firstSlot;
  std::uint64_t highest_ = 0;
  std::deque<std::uint64_t> again_;
  std::deque<std::uint64_t> later_;
};

}  // namespace closurecheck::detail
