#pragma once

// APP       <M N, f> : s                 ->  <M, f> : <N, f> : s
// LBA-BET   <\M, f> : c : s              ->  <M, lift(f) ++ [(c, 0)]> : s
// FVARLIFT  <0, (a, i+1) : f> : s        ->  <0, f> : s
// RVARLIFT  <n+1, (a, i+1) : f> : s      ->  <n, (a, i) : (↑, 0) : f> : s
// FVAR      <0, (<M, f>, 0) : g> : s     ->  <M, f ++ g> : s
// RVAR      <n+1, (c, 0) : g> : s        ->  <n, g> : s
// VARSHIFT  <n, (↑, 0) : g> : s          ->  <n+1, g> : s
//
// The shifts are explicit, so an index under n binders can take n² steps.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "closurecheck/beta.h"
#include "closurecheck/detail/rule_tally.h"
#include "closurecheck/u_state.h"

namespace closurecheck {

enum class URule { App, LbaBet, FVarLift, RVarLift, FVar, RVar, VarShift };

std::string_view name(URule rule);

/// Takes one step in place and names its rule. Where no rule applies it does nothing.
std::optional<URule> step(UState& state);

/// A run of the U-machine. Where its rules stop, it goes on under the abstraction or into the
/// arguments, as far as the strategy asks.
class UMachine {
 public:
  /// The strategy is `Normal`, `Head` or `WeakHead`; others throw InvalidArgument.
  explicit UMachine(UState state, Strategy strategy = Strategy::Normal);
  explicit UMachine(const Closure& closure, Strategy strategy = Strategy::Normal)
      : UMachine(UState{loadU(closure)}, strategy) {}

  /// Takes one step and names its rule; nothing once the machine has stopped.
  std::optional<URule> step();
  /// How often `rule` has fired.
  std::uint64_t count(URule rule) const { return tally_.of(rule); }
  /// The part being worked on, without the finished term around it.
  const UState& state() const { return state_; }
  /// What the whole machine denotes. Throws LimitExceeded.
  Term readBack(const Limits& limits = {}) const;
  /// The state on one line of at most `width` characters.
  std::string text(std::size_t width) const { return abbreviate(state_, width); }

  std::size_t environmentLength() const { return state_.focus.environment.size(); }
  /// Counts the arguments that wait to be normalised too.
  std::size_t stackDepth() const { return state_.stack.size() + waiting_; }

 private:
  /// The finished part around the state: a binder, or `head` with arguments still to come.
  struct Frame {
    std::optional<Term> head = {};
    std::vector<UClosure> arguments = {};
  };

  bool moveOn();
  bool moveToNextArgument();

  UState state_;
  Strategy strategy_;
  std::vector<Frame> frames_;
  std::size_t waiting_ = 0;
  bool finished_ = false;
  detail::RuleTally<URule> tally_;
};

}  // namespace closurecheck
