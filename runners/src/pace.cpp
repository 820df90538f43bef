#include "pace.h"

namespace closurecheck::detail {
namespace {

constexpr Seconds shortestWait(0.2);
constexpr double marginOnAnswer = 10;
constexpr double marginOnStart = 3;

}  // namespace

void Pace::note(Seconds taken, bool wasFirst) {
  const std::lock_guard lock(mutex_);
  std::optional<Seconds>& slowest = wasFirst ? slowestStart_ : slowestAnswer_;
  slowest = std::max(slowest.value_or(taken), taken);
  Seconds& fastest = wasFirst ? fastestStart_ : fastestAnswer_;
  fastest = std::min(fastest, taken);
}

bool Pace::hasAnswered() const {
  const std::lock_guard lock(mutex_);
  return slowestStart_.has_value();
}

Seconds Pace::fastestStart() const {
  const std::lock_guard lock(mutex_);
  return slowestStart_ ? fastestStart_ : Seconds(0);
}

Seconds Pace::allowance(const RunnerOptions& options, const Wait& wait, bool isFirst) const {
  const std::lock_guard lock(mutex_);
  Seconds answer(wait.timeout.value_or(options.timeout));
  const Seconds start(options.startTimeout);
  if (!slowestStart_) return answer + start;
  if (wait.policy == TimeOutPolicy::Brief) {
    const Seconds usual = slowestAnswer_ ? fastestAnswer_ : Seconds(0);
    answer =
        std::min(answer, std::max(shortestWait, answer / marginOnAnswer) + marginOnStart * usual);
    return isFirst ? answer + marginOnStart * fastestStart_ : answer;
  }
  if (wait.policy == TimeOutPolicy::Adaptive)
    answer =
        std::min(answer, shortestWait + marginOnAnswer * slowestAnswer_.value_or(*slowestStart_));
  return isFirst ? answer + std::min(marginOnStart * *slowestStart_, start) : answer;
}

}  // namespace closurecheck::detail
