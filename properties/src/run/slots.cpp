#include "slots.h"

namespace closurecheck::detail {

Slots::Slots(const Schedule& schedule, std::uint64_t stride)
    : schedule_(schedule),
      stride_(stride),
      next_((schedule.shard.index + schedule.shard.count - 1) % schedule.shard.count) {}

std::optional<std::uint64_t> Slots::take() {
  if (again_.empty() && next_ < schedule_.tests)
    return std::exchange(next_, next_ + schedule_.shard.count);
  std::deque<std::uint64_t>& waiting = again_.empty() ? later_ : again_;
  if (waiting.empty()) return std::nullopt;
  const std::uint64_t slot = waiting.front();
  waiting.pop_front();
  highest_ = std::max(highest_, slot);
  return slot;
}

std::uint64_t Slots::takeExtra() {
  while (next_ <= highest_ && highest_ > 0) next_ += schedule_.shard.count;
  return std::exchange(next_, next_ + schedule_.shard.count);
}

}  // namespace closurecheck::detail
