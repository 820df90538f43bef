#pragma once

#include <atomic>
#include <mutex>

#include "os/host.h"
#include "runner.h"

namespace closurecheck::detail {

// What a child process costs, in the units of `Instance::cost`.
inline constexpr std::uint64_t startCost = 20;
inline constexpr std::uint64_t waitCost = 200;
inline constexpr std::size_t bytesForUnitCost = 500;

/// How one machine has kept time, over all of its processes. Safe to share between threads.
class Pace {
 public:
  void note(Seconds taken, bool wasFirst);
  bool hasAnswered() const;
  Seconds fastestStart() const;
  /// How long to wait for an answer.
  Seconds allowance(const RunnerOptions& options, const Wait& wait, bool isFirst) const;

  /// Set once the machine has been slow to end with its input, so that no restart waits for that.
  std::atomic<bool> outstaysInput = false;

 private:
  mutable std::mutex mutex_;
  std::optional<Seconds> slowestStart_;
  std::optional<Seconds> slowestAnswer_;
  Seconds fastestStart_ = Seconds::max();
  Seconds fastestAnswer_ = Seconds::max();
};

}  // namespace closurecheck::detail
