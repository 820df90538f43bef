#pragma once

// The oracle: β-reduction by substitution on terms. It shares no evaluation code with a machine.

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "closurecheck/closure.h"
#include "closurecheck/limits.h"

namespace closurecheck {

/// Which redex is contracted next, and where reduction stops.
enum class Strategy {
  Normal,       ///< `nf`: the leftmost outermost redex, to normal form
  Head,         ///< `hnf`: the head redex, under λ too
  WeakHead,     ///< `whnf`: the head redex, never under λ (call by name)
  CallByValue,  ///< `cbv`: function, argument, then the call, never under λ; closed input only
  Applicative,  ///< `applicative`: the leftmost innermost redex, to normal form
  /// `strong-cbv`: by value, where free variables and their applications are values too; then the
  /// same under each λ of the result. This is normalisation by evaluation in a strict language.
  StrongCallByValue,
};

inline constexpr std::array allStrategies{Strategy::Normal,      Strategy::Head,
                                          Strategy::WeakHead,    Strategy::CallByValue,
                                          Strategy::Applicative, Strategy::StrongCallByValue};

/// The name that the command line uses.
std::string_view name(Strategy strategy);

/// How a reduction ended.
struct Reduction {
  /// The result. Out of fuel, the oracle gives the term it had reached; otherwise a stopped
  /// reduction leaves this unspecified.
  Term term;
  std::uint64_t betaSteps = 0;
  /// Empty when the strategy ran to its end.
  std::optional<Limit> stoppedBy = {};

  bool finished() const { return !stoppedBy; }
};

/// Reduces a term, or what a closure denotes. Reaching a limit is a result, not an exception.
/// Throws InvalidArgument for call by value on an open term.
Reduction reduce(const Term& term, Strategy strategy, const Limits& limits = {});
Reduction reduce(const Closure& closure, Strategy strategy, const Limits& limits = {});

/// Whether `strategy` has nothing to do on `term`.
bool isFinal(const Term& term, Strategy strategy);

/// Contracts every η-redex `\M 0` in which M does not use the binder.
Term etaReduce(const Term& term);

}  // namespace closurecheck
