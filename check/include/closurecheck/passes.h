#pragma once

// Checking that a compiler's pass keeps the meaning of what it is given. docs/passes.md says what
// counts as the meaning.

#include "closurecheck/check.h"
#include "closurecheck/program_check.h"

namespace closurecheck {
namespace detail {

/// How a pass's result becomes a term that the oracle can evaluate.
enum class PassTarget {
  Same,
  /// The user's function wraps it in a term.
  Wrapped,
  /// The user's machine runs it, and may not come back from a term that never ends.
  Run,
};

Report checkTermPass(const std::function<Answer(const Term&)>& pass, PassTarget target,
                     CheckOptions options);
Report checkProgramPass(const std::function<Program(const Program&)>& pass,
                        const CheckOptions& options);

template <class Pass>
concept PassOfPrograms =
    !std::is_invocable_v<Pass&, const Term&> && std::is_invocable_v<Pass&, const Program&>;

}  // namespace detail

/// Checks a function from `Program` to `Program`, or from `Term` to `Term` under
/// `options.strategy`. Throws as `agreesWithBeta` does.
template <class Pass>
Report preservesMeaning(Pass pass, const CheckOptions& options = {}) {
  if constexpr (detail::PassOfPrograms<Pass>) {
    constexpr bool givesProgram = std::is_invocable_r_v<Program, Pass&, const Program&>;
    static_assert(givesProgram,
                  "a pass to another target than Program needs a way to run its result");
    if constexpr (givesProgram) return detail::checkProgramPass(std::move(pass), options);
    return {};
  } else {
    static_assert(std::is_invocable_r_v<Term, Pass&, const Term&>,
                  "a pass to another target than Program or Term needs a way to run its result");
    if constexpr (std::is_invocable_r_v<Term, Pass&, const Term&>)
      return detail::checkTermPass(std::move(pass), detail::PassTarget::Same, options);
    return {};
  }
}

/// The same for a pass with another target, whose result `run` takes. For a program `run` gives the
/// emitted integers. For a term it gives a `Term`, which is then evaluated, or whatever else a
/// function of `agreesWithBeta` may give.
template <class Pass, class Run>
requires(!std::is_convertible_v<Run, CheckOptions>) Report
    preservesMeaning(Pass pass, Run run, const CheckOptions& options = {}) {
  if constexpr (detail::PassOfPrograms<Pass>) {
    return agreesWithInterpreter(
        [pass, run](const Program& program) mutable { return run(pass(program)); }, options);
  } else {
    using Result =
        std::decay_t<std::invoke_result_t<Run&, std::invoke_result_t<Pass&, const Term&>>>;
    return detail::checkTermPass(
        [pass, run](const Term& term) mutable { return detail::counted(run(pass(term))).answer; },
        std::is_same_v<Result, Term> ? detail::PassTarget::Wrapped : detail::PassTarget::Run,
        options);
  }
}

}  // namespace closurecheck
