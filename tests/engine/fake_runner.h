#pragma once

// A machine that needs no process, on a clock that needs no waiting.

#include <atomic>

#include "toy_kind.h"

namespace closurecheck::detail::toy {

/// While it lives, it is the time.
class FakeClock : public Host {
 public:
  FakeClock() { replaceBy(this); }
  ~FakeClock() override { replaceBy(nullptr); }

  Seconds now() override { return Seconds(seconds); }

  std::atomic<double> seconds = 0;
};

/// What a machine does with a list, which is the `place`th of its process from 1. Nothing stands
/// for the right answer.
using Habit = std::function<std::optional<Response>(const Numbers& numbers, std::uint64_t place)>;

inline const Response wrong = Answered{"99999"};
inline const Response hang = Failed{FailureKind::Timeout};
inline const Response signalled = Failed{FailureKind::Crash, "killed", Failed::Sign::Fatal};
inline Response error(const std::string& words = "no room") {
  return Failed{FailureKind::Error, words};
}

template <class Test>
Habit when(Test test, const Response& response) {
  return [=](const Numbers& numbers, std::uint64_t) {
    return test(numbers) ? std::optional(response) : std::nullopt;
  };
}
inline Habit fromLength(std::size_t least, const Response& response) {
  return when([=](const Numbers& numbers) { return numbers.size() >= least; }, response);
}
inline Habit either(const Habit& first, const Habit& second) {
  return [=](const Numbers& numbers, std::uint64_t place) {
    const std::optional<Response> response = first(numbers, place);
    return response ? response : second(numbers, place);
  };
}
inline const Habit isRight = fromLength(unbounded, wrong);

class FakeRunner final : public Runner {
 public:
  FakeRunner(const Habit& habit, std::function<void(const Numbers&)> spendTime)
      : habit_(habit), spendTime_(std::move(spendTime)) {}

  Reply ask(const std::string& text, const Wait& /*wait*/) override {
    const Numbers numbers = numbersIn(text);
    const Deadline start;
    spendTime_(numbers);
    ++cost_;
    return {
        .response = habit_(numbers, ++place_).value_or(Answered{std::to_string(sumOf(numbers))}),
        .seconds = start.elapsed()};
  }
  void restart() override { place_ = 0; }
  std::uint64_t cost() const override { return cost_; }

 private:
  const Habit& habit_;
  std::function<void(const Numbers&)> spendTime_;
  std::uint64_t place_ = 0;
  std::uint64_t cost_ = 0;
};

/// The fixture for tests of the engine alone.
struct EngineTest : testing::Test, ToyCheck {
  FakeClock clock;
  std::function<double(const Numbers&)> secondsFor = [](const Numbers&) { return 0.0; };

  Findings check(const Habit& habit) {
    return run([&] {
      return std::make_unique<FakeRunner>(habit, [&](const Numbers& numbers) {
        clock.seconds = clock.seconds + secondsFor(numbers);
      });
    });
  }
};

}  // namespace closurecheck::detail::toy
