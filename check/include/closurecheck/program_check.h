#pragma once

// Checking a machine for programs against the interpreter.

#include <functional>
#include <iterator>
#include <optional>
#include <type_traits>

#include "closurecheck/options.h"
#include "closurecheck/program_machines.h"

namespace closurecheck {
namespace detail {

/// An empty answer declines the case.
using ProgramFunction = std::function<std::optional<programs::Output>(const Program&)>;

Report checkProgramFunction(const ProgramFunction& machine, const CheckOptions& options);

template <class Integers>
std::optional<programs::Output> asOutput(const Integers& emitted) {
  if constexpr (requires { emitted.has_value(); }) {
    return emitted.has_value() ? asOutput(*emitted) : std::nullopt;
  } else {
    static_assert(std::is_integral_v<std::decay_t<decltype(*std::begin(emitted))>>,
                  "a machine for programs returns a container of integers");
    return programs::Output(std::begin(emitted), std::end(emitted));
  }
}

}  // namespace detail

/// Checks a function from a `Program` to the integers that it emits, in a container of any integer
/// type. An empty `std::optional` of one declines the case. An exception from it is a failure.
/// `options.programs` says which programs it gets. Throws as `agreesWithBeta` does.
template <class Machine>
Report agreesWithInterpreter(Machine machine, const CheckOptions& options = {}) {
  static_assert(std::is_invocable_v<Machine&, const Program&>,
                "a machine takes a closurecheck::Program");
  return detail::checkProgramFunction(
      [machine = std::move(machine)](const Program& program) mutable {
        return detail::asOutput(machine(program));
      },
      options);
}

Report checkReference(programs::Reference machine, const CheckOptions& options);

}  // namespace closurecheck
