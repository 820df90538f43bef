#pragma once

// What the machines for programs share: their fuel, and the errors that can end a run.

#include <variant>

#include "closurecheck/detail/execution.h"

namespace closurecheck::programs::detail {

Output runCesk(const Program& program, std::uint64_t fuel);
Output runFlat(const Program& program, std::uint64_t fuel);

class Fuel {
 public:
  explicit Fuel(std::uint64_t steps) : given_(steps), left_(steps) {}

  void spend(std::uint64_t steps = 1) {
    if (steps > left_) throw LimitExceeded(Limit::Fuel, outOfFuel(given_));
    left_ -= steps;
  }

 private:
  std::uint64_t given_;
  std::uint64_t left_;
};

inline void demand(bool holds, const char* problem) {
  if (!holds) throw RunError(problem);
}

template <class Kind, class... Kinds>
Kind valueAs(const std::variant<Kinds...>& value) {
  if (!std::holds_alternative<Kind>(value)) throwMistyped();
  return *std::get_if<Kind>(&value);
}

/// A comparison gives 1 or 0.
inline std::int64_t calculate(Form form, std::int64_t left, std::int64_t right) {
  if (form == Form::Less) return left < right ? 1 : 0;
  if (form == Form::LessOrEqual) return left <= right ? 1 : 0;
  if (form == Form::Equal) return left == right ? 1 : 0;
  const std::int64_t result = form == Form::Add ? left + right : left - right;
  demand(result >= -numberBound && result < numberBound, "a number does not fit in 30 bits");
  return result;
}

inline void demandItem(std::int64_t position, std::size_t length) {
  demand(position >= 0 && static_cast<std::size_t>(position) < length,
         "a list is asked for an item that it lacks");
}

inline void demandArguments(bool hasEnough, bool hasNoneOver) {
  demand(hasEnough, "a function is called with too few arguments");
  demand(hasNoneOver, "a function is called with too many arguments");
}

[[noreturn]] inline void throwUncaught(std::int64_t exception) {
  throw RunError("nothing catches the exception " + std::to_string(exception));
}

}  // namespace closurecheck::programs::detail
