#pragma once

// Beta      (\M) N       ->  M[N/]
// App       (M N)[s]     ->  M[s] N[s]
// Abs       (\M)[s]      ->  \(M[⇑(s)])
// FVar      0[M/]        ->  M
// RVar      (n+1)[M/]    ->  n
// FVarLift  0[⇑(s)]      ->  0
// RVarLift  (n+1)[⇑(s)]  ->  n[s][↑]
// VarShift  n[↑]         ->  n+1

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "closurecheck/beta.h"
#include "closurecheck/detail/rule_tally.h"
#include "closurecheck/upsilon_term.h"

namespace closurecheck {

enum class UpsilonRule { Beta, App, Abs, FVar, RVar, FVarLift, RVarLift, VarShift };

std::string_view name(UpsilonRule rule);

/// A term after one step, and the rule that made it.
struct UpsilonStep {
  UpsilonRule rule;
  UpsilonTerm term;
};

/// Contracts the redex of `rules` with this number, counting from 0, outer before inner and left
/// before right. Throws InvalidArgument unless `redex < term.redexes(rules)`.
UpsilonStep step(const UpsilonTerm& term, std::uint64_t redex = 0,
                 UpsilonRules rules = UpsilonRules::All);

/// The υ-normal form, which is a pure term. Throws LimitExceeded.
Term readBack(const UpsilonTerm& term, const Limits& limits = {});

/// A run of λυ in normal order.
class UpsilonMachine {
 public:
  /// The strategy is `Normal`, `Head` or `WeakHead`; others throw InvalidArgument.
  explicit UpsilonMachine(UpsilonTerm term, Strategy strategy = Strategy::Normal,
                          UpsilonRules rules = UpsilonRules::All);
  explicit UpsilonMachine(const Closure& closure, Strategy strategy = Strategy::Normal)
      : UpsilonMachine(embed(closure), strategy) {}

  /// Takes one step and names its rule; nothing once the machine has stopped.
  std::optional<UpsilonRule> step() { return tally_.note(rewrite()); }
  /// How often `rule` has fired.
  std::uint64_t count(UpsilonRule rule) const { return tally_.of(rule); }
  /// The whole term as it now stands.
  UpsilonTerm state() const;
  /// What the state denotes. Throws LimitExceeded.
  Term readBack(const Limits& limits = {}) const { return closurecheck::readBack(state(), limits); }
  /// The state on one line of at most `width` characters.
  std::string text(std::size_t width) const { return abbreviate(state(), width); }

  /// The substitutions that wait directly around the part being worked on.
  std::size_t environmentLength() const { return context_.empty() ? 0 : context_.back().waiting; }
  /// The depth of that part in the whole term.
  std::size_t stackDepth() const { return context_.size(); }

 private:
  struct Frame : detail::UpsilonFrame {
    std::size_t waiting = 0;
  };

  std::optional<UpsilonRule> rewrite();
  bool isIn(Frame::Hole hole) const { return !context_.empty() && context_.back().hole == hole; }
  bool moveDown();
  bool moveToNextArgument();

  UpsilonTerm focus_;
  Strategy strategy_;
  UpsilonRules rules_;
  std::vector<Frame> context_;
  detail::RuleTally<UpsilonRule> tally_;
};

}  // namespace closurecheck
