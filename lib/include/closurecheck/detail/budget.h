#pragma once

#include <cstdint>

#include "closurecheck/detail/arithmetic.h"
#include "closurecheck/detail/shared.h"
#include "closurecheck/limits.h"

namespace closurecheck::detail {

/// What one evaluation, on one thread, has used of its limits. Overspending throws LimitExceeded.
class Budget {
 public:
  explicit Budget(const Limits& limits) : limits_(limits) {}
  static Budget unlimited() { return Budget({unbounded, unbounded, unbounded, unbounded}); }

  void spendBetaStep() {
    if (betaSteps_ == limits_.fuel) exceed(Limit::Fuel);
    ++betaSteps_;
  }
  void spendWork(std::uint64_t amount = 1) {
    work_ += amount;
    if (work_ > limits_.work) exceed(Limit::Work);
    checkMemory(0);
  }
  /// `uncounted` is what the caller holds in containers of its own.
  void checkMemory(std::uint64_t uncounted) const {
    const std::int64_t held = liveBytes - bytesAtStart_ + static_cast<std::int64_t>(uncounted);
    if (held > 0 && static_cast<std::uint64_t>(held) > limits_.memory) exceed(Limit::Memory);
  }
  void checkSize(std::uint64_t size) const {
    if (size > limits_.size) exceed(Limit::Size);
  }
  std::uint64_t betaSteps() const { return betaSteps_; }
  std::uint64_t fuelLeft() const { return limits_.fuel - betaSteps_; }

 private:
  [[noreturn]] void exceed(Limit limit) const;

  Limits limits_;
  std::uint64_t betaSteps_ = 0;
  std::uint64_t work_ = 0;
  std::int64_t bytesAtStart_ = liveBytes;
};

}  // namespace closurecheck::detail
