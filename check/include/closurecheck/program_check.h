#pragma once

// Checking a machine for programs against the interpreter.

#include <functional>
#include <iterator>
#include <optional>
#include <type_traits>

#include "closurecheck/detail/integer_answer.h"
#include "closurecheck/options.h"
#include "closurecheck/program_machines.h"

namespace closurecheck {
namespace detail {

/// An empty answer declines the case.
using ProgramFunction = std::function<std::optional<programs::Output>(const Program&)>;

Report checkProgramFunction(const ProgramFunction& machine, const CheckOptions& options);

template <class Result>
concept Integers = requires(const Result& emitted) {
  requires std::is_integral_v<std::decay_t<decltype(*std::begin(emitted))>>;
};

template <class Result>
inline constexpr bool isOutput = Integers<Result> || isInteger<Result>;
template <class Result>
inline constexpr bool isOutput<std::optional<Result>> = isOutput<Result>;

template <class Result>
std::optional<programs::Output> asOutput(const Result& given) {
  if constexpr (requires { given.has_value(); }) {
    return given.has_value() ? asOutput(*given) : std::nullopt;
  } else if constexpr (isInteger<Result>) {
    return programs::Output{static_cast<std::int64_t>(given)};
  } else {
    return programs::Output(std::begin(given), std::end(given));
  }
}

template <class Machine>
concept MachineOfPrograms = isOutput<std::decay_t<std::invoke_result_t<Machine&, const Program&>>>;

}  // namespace detail

/// Checks a function from a `Program` to the integers that it emits, in a container of any integer
/// type. One that returns a single integer is given pure programs, and that is their value. An
/// empty `std::optional` of either declines the case. An exception from it is a failure.
/// `options.programs` says which programs it gets. Throws as `agreesWithBeta` does.
template <class Machine>
Report agreesWithInterpreter(Machine machine, CheckOptions options = {}) {
  static_assert(detail::MachineOfPrograms<Machine>,
                "a machine for programs takes a closurecheck::Program, and returns a container of "
                "the integers that it emits, or the one integer that is its value");
  if constexpr (detail::MachineOfPrograms<Machine>) {
    if (detail::IntegerAnswer<std::decay_t<std::invoke_result_t<Machine&, const Program&>>>)
      options.numbers = true;
    return detail::checkProgramFunction(
        [machine = std::move(machine)](const Program& program) mutable {
          return detail::asOutput(machine(program));
        },
        options);
  }
  return {};
}

Report checkReference(programs::Reference machine, const CheckOptions& options);

}  // namespace closurecheck
