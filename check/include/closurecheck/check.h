#pragma once

// Checking a machine against the oracle.

#include <functional>
#include <optional>
#include <string>
#include <type_traits>
#include <variant>
#include <vector>

#include "closurecheck/krivine.h"
#include "closurecheck/options.h"
#include "closurecheck/reference.h"
#include "closurecheck/report.h"

namespace closurecheck {

/// What a machine may answer. An empty answer declines the case, which is then inconclusive.
using Answer = std::optional<std::variant<Term, Closure, KrivineState>>;

/// An answer with the β-steps that the machine took, for `CheckOptions::sharing`.
struct CountedAnswer {
  Answer answer;
  std::optional<std::uint64_t> betaSteps;
};

namespace detail {
Report checkFunction(const std::function<CountedAnswer(const Closure&)>& machine,
                     const CheckOptions& options);

template <class Result>
CountedAnswer counted(Result result) {
  if constexpr (std::is_same_v<Result, CountedAnswer>) {
    return result;
  } else if constexpr (std::is_base_of_v<Reduction, Result>) {
    return {result.finished() ? Answer(result.term) : std::nullopt, result.betaSteps};
  } else {
    return {Answer(std::move(result)), std::nullopt};
  }
}
}  // namespace detail

/// Checks a function from a `Closure`, or from a `Term`, to a `CountedAnswer`, a `Reduction` or
/// anything that converts to `Answer`. An exception from it is a failure. Throws InvalidArgument
/// for bad options, ParseError for a bad stored case, and Error for a regression file that cannot
/// be read.
template <class Machine>
// NOLINTNEXTLINE(performance-unnecessary-value-param): the second branch changes them
Report agreesWithBeta(Machine machine, CheckOptions options = {}) {
  if constexpr (std::is_invocable_v<Machine&, const Closure&>) {
    return detail::checkFunction(
        [machine = std::move(machine)](const Closure& closure) mutable {
          return detail::counted(machine(closure));
        },
        options);
  } else {
    static_assert(std::is_invocable_v<Machine&, const Term&>,
                  "a machine takes a closurecheck::Closure or a closurecheck::Term");
    options.input = Input::Term;
    return detail::checkFunction(
        [machine](const Closure& bare) mutable { return detail::counted(machine(bare.term())); },
        options);
  }
}

/// Checks a program that speaks the line protocol of docs/protocol.md. `command` is the program and
/// its arguments. With `options.dialect` it speaks that instead, and an empty command stands for
/// the dialect's own. `options.cases` says whether it is sent closures, programs or both. Throws as
/// `agreesWithBeta` does, and Error if the program cannot be started.
Report checkCommand(const std::vector<std::string>& command, const CheckOptions& options = {});

/// Checks a language's VM that is linked into this process. `run` is given the text of a file in
/// the dialect, and returns what that printed; it throws where the VM reports an error. Options
/// that are not set take the dialect's defaults. Limits are learned as for a command, and
/// `isolate` works as for a function. Throws as `agreesWithBeta` does, and Error if the simplest
/// file fails.
Report checkEmbedded(const std::function<std::string(const std::string& source)>& run,
                     const Dialect& dialect, const CheckOptions& options = {});

/// Checks a reference machine. Asked for a strategy that it lacks, it follows its own, and fails.
Report checkReference(Reference machine, const CheckOptions& options);

}  // namespace closurecheck
