#pragma once

#include <mutex>

#include "os/conversation.h"
#include "subject.h"

namespace closurecheck::detail {

// What a child process costs, in the units of `Subject::cost`.
inline constexpr std::uint64_t startCost = 20;
inline constexpr std::uint64_t waitCost = 200;
inline constexpr std::size_t bytesForUnitCost = 500;

inline std::uint64_t costOfAsking(const std::string& text, bool timedOut) {
  return 1 + text.size() / bytesForUnitCost + (timedOut ? waitCost : 0);
}

/// How long `Patience::Lingering` waits.
inline constexpr Seconds timeForSecondLine{0.15};

/// How one machine has kept time, over all of its processes. Safe to share between threads.
class Pace {
 public:
  void note(Seconds taken, bool wasFirst);
  bool hasAnswered() const;
  Seconds fastestStart() const;
  /// How long to wait for an answer.
  Seconds allowance(const Pacing& pacing, Patience patience, bool isFirst) const;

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
