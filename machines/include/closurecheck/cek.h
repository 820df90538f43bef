#pragma once

// App   <M N, e> : k              ->  <M, e> : arg(<N, e>) : k
// Var   <i, e> : k                ->  e[i] : k
// Arg   <\M, e> : arg(c) : k      ->  c : call(<\M, e>) : k
// Call  v : call(<\M, e>) : k     ->  <M, v : e> : k            v is an abstraction

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "closurecheck/closure.h"
#include "closurecheck/detail/rule_tally.h"
#include "closurecheck/limits.h"

namespace closurecheck {

enum class CekRule { App, Var, Arg, Call };

std::string_view name(CekRule rule);

/// A run of the CEK machine, which evaluates closed closures by value.
class CekMachine {
 public:
  /// A step that meets a free index throws InvalidArgument.
  explicit CekMachine(Closure closure) : focus_(std::move(closure)) {}

  /// Takes one step and names its rule; nothing once the machine has stopped.
  std::optional<CekRule> step() { return tally_.note(rewrite()); }
  /// How often `rule` has fired.
  std::uint64_t count(CekRule rule) const { return tally_.of(rule); }
  /// The closure in focus; at the end, the value.
  const Closure& focus() const { return focus_; }
  /// What the focus denotes within its continuation. Throws LimitExceeded.
  Term readBack(const Limits& limits = {}) const;
  /// The state on one line of at most `width` characters.
  std::string text(std::size_t width) const;

  std::size_t environmentLength() const { return focus_.environment().size(); }
  std::size_t stackDepth() const { return frames_.size(); }

 private:
  struct Frame {
    bool isCall;
    Closure closure;
  };

  std::optional<CekRule> rewrite();

  Closure focus_;
  std::vector<Frame> frames_;
  detail::RuleTally<CekRule> tally_;
};

}  // namespace closurecheck
