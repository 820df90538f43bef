#pragma once

// App    <M N, e> : s         ->  <M, e> : <N, e> : s
// Abs    <\M, e> : c : s      ->  <M, c : e> : s
// Zero   <0, c : e> : s       ->  c : s
// Succ   <n+1, c : e> : s     ->  <n, e> : s
// Fetch  <i, e> : s           ->  e[i] : s            in place of Zero and Succ

#include <optional>
#include <string>
#include <string_view>

#include "closurecheck/closure.h"
#include "closurecheck/detail/rule_tally.h"
#include "closurecheck/limits.h"

namespace closurecheck {

enum class KrivineRule { App, Abs, Zero, Succ, Fetch };

/// How the Krivine machine finds an entry.
enum class Lookup { ZeroSucc, Fetch };

std::string_view name(KrivineRule rule);

/// The closure in focus and its arguments, nearest first.
struct KrivineState {
  Closure focus;
  Environment stack = {};

  /// The state as the calculus writes it: the non-empty environment `focus : stack`.
  Environment asEnvironment() const { return {focus, stack}; }
  friend bool operator==(const KrivineState& a, const KrivineState& b) = default;
};

std::ostream& operator<<(std::ostream& out, const KrivineState& state);

/// What the focus denotes, applied to what the arguments denote. Throws LimitExceeded.
Term readBack(const KrivineState& state, const Limits& limits = {});

/// Takes one step in place and names its rule. In a final state it does nothing.
std::optional<KrivineRule> step(KrivineState& state, Lookup lookup = Lookup::ZeroSucc);

/// A run of the Krivine machine, which computes weak head normal forms.
class KrivineMachine {
 public:
  explicit KrivineMachine(KrivineState state, Lookup lookup = Lookup::ZeroSucc)
      : state_(std::move(state)), lookup_(lookup) {}
  explicit KrivineMachine(Closure closure, Lookup lookup = Lookup::ZeroSucc)
      : KrivineMachine(KrivineState{std::move(closure)}, lookup) {}

  /// Takes one step and names its rule; nothing once the machine has stopped.
  std::optional<KrivineRule> step() { return tally_.note(closurecheck::step(state_, lookup_)); }
  /// How often `rule` has fired.
  std::uint64_t count(KrivineRule rule) const { return tally_.of(rule); }
  const KrivineState& state() const { return state_; }
  /// What the state denotes. Throws LimitExceeded.
  Term readBack(const Limits& limits = {}) const { return closurecheck::readBack(state_, limits); }
  /// The state on one line of at most `width` characters.
  std::string text(std::size_t width) const;

  std::size_t environmentLength() const { return state_.focus.environment().size(); }
  std::size_t stackDepth() const { return state_.stack.size(); }

 private:
  KrivineState state_;
  Lookup lookup_;
  detail::RuleTally<KrivineRule> tally_;
};

}  // namespace closurecheck
