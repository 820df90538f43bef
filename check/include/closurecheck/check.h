#pragma once

// Checking a machine against the oracle.

#include <functional>
#include <optional>
#include <string>
#include <type_traits>
#include <variant>
#include <vector>

#include "closurecheck/detail/integer_answer.h"
#include "closurecheck/krivine.h"
#include "closurecheck/named.h"
#include "closurecheck/options.h"
#include "closurecheck/reference.h"
#include "closurecheck/report.h"

namespace closurecheck {

/// What a machine may answer. An empty answer declines the case, which is then inconclusive.
using Answer = std::optional<std::variant<Term, Closure, KrivineState, NamedTerm, NamedClosure>>;

/// An answer with the β-steps that the machine took, for `CheckOptions::sharing`.
struct CountedAnswer {
  Answer answer;
  std::optional<std::uint64_t> betaSteps;
};

namespace detail {
Report checkFunction(const std::function<CountedAnswer(const Closure&)>& machine,
                     const CheckOptions& options);
Report checkNamedFunction(const std::function<CountedAnswer(const NamedClosure&)>& machine,
                          const CheckOptions& options);
/// An empty answer declines the case.
using NumberFunction = std::function<std::optional<std::int64_t>(const NamedClosure&)>;
Report checkNumberFunction(const NumberFunction& machine, bool takesNames, CheckOptions options);

template <class Result>
concept AnswerOfTerms = std::is_same_v<Result, CountedAnswer> ||
    std::is_base_of_v<Reduction, Result> || std::is_constructible_v<Answer, Result>;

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

/// The first of these kinds of input that a function takes, or else `void`.
template <class Machine, class Given, class... Others>
constexpr auto firstInputOf() {
  if constexpr (std::is_invocable_v<Machine&, const Given&>) {
    return std::type_identity<Given>();
  } else if constexpr (sizeof...(Others) > 0) {
    return firstInputOf<Machine, Others...>();
  } else {
    return std::type_identity<void>();
  }
}

template <class Given>
Given inputOf(const NamedClosure& named) {
  if constexpr (std::is_same_v<Given, Closure>) return named.closure;
  if constexpr (std::is_same_v<Given, Term>) return named.closure.term();
  if constexpr (std::is_same_v<Given, NamedClosure>) return named;
  if constexpr (std::is_same_v<Given, NamedTerm>)
    return {named.closure.term(), named.bound, named.free};
}

template <class Given, class Machine>
Report checkFunctionOn(Machine machine, CheckOptions options) {
  using Gives = std::decay_t<std::invoke_result_t<Machine&, const Given&>>;
  constexpr bool takesNames =
      std::is_same_v<Given, NamedTerm> || std::is_same_v<Given, NamedClosure>;
  if (std::is_same_v<Given, Term> || std::is_same_v<Given, NamedTerm>) options.input = Input::Term;
  auto call = [machine = std::move(machine)](const NamedClosure& named) mutable {
    const auto input = inputOf<Given>(named);
    return machine(input);
  };
  if constexpr (IntegerAnswer<Gives>) {
    return checkNumberFunction(std::move(call), takesNames, std::move(options));
  } else if constexpr (AnswerOfTerms<Gives> && takesNames) {
    return checkNamedFunction(
        [call = std::move(call)](const NamedClosure& named) mutable {
          return counted(call(named));
        },
        options);
  } else if constexpr (AnswerOfTerms<Gives>) {
    return checkFunction([call = std::move(call)](
                             const Closure& closure) mutable { return counted(call({closure})); },
                         options);
  } else {
    static_assert(AnswerOfTerms<Gives>,
                  "a machine returns an integer, or a closurecheck::Term, Closure, NamedTerm, "
                  "NamedClosure or KrivineState; closurecheck::unfoldTerm makes a Term of yours");
    return {};
  }
}
}  // namespace detail

/// Checks a function from a `Closure`, a `Term`, a `NamedClosure` or a `NamedTerm`. It returns a
/// `CountedAnswer`, a `Reduction` or anything that converts to `Answer`. Or else it returns an
/// integer, perhaps in a `std::optional`, and is then given terms whose free variables are
/// literals. An exception from it is a failure. Throws InvalidArgument for bad options, ParseError
/// for a bad stored case, and Error for a regression file that cannot be read.
template <class Machine>
Report agreesWithBeta(Machine machine, CheckOptions options = {}) {
  using Given = typename decltype(detail::firstInputOf<Machine, Closure, Term, NamedClosure,
                                                       NamedTerm>())::type;
  if constexpr (std::is_void_v<Given>) {
    static_assert(!std::is_void_v<Given>,
                  "a machine takes one closurecheck::Closure, Term, NamedClosure or NamedTerm, by "
                  "value or by const reference; for a Program, call agreesWithInterpreter");
    return {};
  } else {
    return detail::checkFunctionOn<Given>(std::move(machine), std::move(options));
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
