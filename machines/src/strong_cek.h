#pragma once

// The CEK machine, made to go on under λ. A value is an abstraction <\M, e>, a variable <x, []>, or
// a stuck call, written (n v). The machine evaluates a closure c, holds a value v, or holds a term
// t.
//
// App    eval <M N, e> : k            ->  eval <M, e> : arg(<N, e>) : k
// Var    eval <i, e> : k              ->  eval e[i] : k
// Arg    v : arg(c) : k               ->  eval c : call(v) : k
// Call   v : call(<\M, e>) : k        ->  eval <M, v : e> : k
// Stuck  v : call(n) : k              ->  (n v) : k                  n is no abstraction
//
// Where no `arg` or `call` waits, the value is read back:
//
// Enter  <\M, e> : k                  ->  eval <M, x : e> : body : k      x is fresh
// Split  (n v) : k                    ->  n : then(v) : k
// Name   <x, []> : k                  ->  the index of x : k
// Next   t : then(v) : k              ->  v : apply(t) : k
// Join   t : apply(f) : k             ->  f t : k
// Leave  t : body : k                 ->  \t : k

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "closurecheck/closure.h"
#include "closurecheck/detail/rule_tally.h"
#include "closurecheck/limits.h"

namespace closurecheck::detail {

enum class StrongRule { App, Var, Arg, Call, Stuck, Enter, Split, Name, Next, Join, Leave };

std::string_view name(StrongRule rule);

class StrongCekMachine {
 public:
  explicit StrongCekMachine(Closure closure)
      : firstFresh_(closure.openness()), focus_(std::move(closure)) {}

  std::optional<StrongRule> step() { return tally_.note(rewrite()); }
  std::uint64_t count(StrongRule rule) const { return tally_.of(rule); }
  /// The normal form, once the machine has stopped. Throws LimitExceeded.
  Term readBack(const Limits& limits) const;
  std::string text(std::size_t width) const;

  std::size_t environmentLength() const { return focus_.environment().size(); }
  std::size_t stackDepth() const { return frames_.size(); }

 private:
  enum class Holds { Code, Value, Term };
  enum class Waits { Arg, Call, Body, Then, Apply };
  struct Frame {
    Waits waits;
    Closure closure = {};
  };

  std::optional<StrongRule> rewrite();
  std::optional<StrongRule> evaluate();
  StrongRule useValue();
  StrongRule quoteValue();
  StrongRule useTerm();
  StrongRule go(StrongRule rule, Holds holds, Closure focus);

  /// The variable of the outermost λ entered; those of the inner ones follow it.
  Index firstFresh_;
  Index binders_ = 0;
  Holds holds_ = Holds::Code;
  Closure focus_;
  std::vector<Frame> frames_;
  RuleTally<StrongRule> tally_;
};

}  // namespace closurecheck::detail
