#pragma once

// Krivine's machine with a heap, after Sestoft (1997). Environments and the stack hold cells p and
// q. A value v is an abstraction <\M, e>, or is stuck: n ::= a variable | (n p).
//
// App     <M N, e> : s        ->  <M, e> : p : s        a new cell p holds <N, e>
// Pass    <M i, e> : s        ->  <M, e> : e[i] : s
// Abs     <\M, e> : p : s     ->  <M, p : e> : s
// Force   <i, e> : s          ->  c : #p : s            p = e[i] holds c, which is no value
// Fetch   <i, e> : s          ->  v : s                 e[i] holds v
// Update  v : #p : s          ->  v : s                 p now holds v
// Stuck   n : p : s           ->  (n p) : s
//
// For a normal form, a value that nothing waits for is read back into a term t:
//
// Enter   <\M, e> : s         ->  <M, p : e> : body : s     p holds a fresh variable
// Split   (n p) : s           ->  n : then(p) : s
// Name    x : s               ->  the index of x : s
// Next    t : then(p) : s     ->  <0, [p]> : apply(t) : s
// Join    t : apply(f) : s    ->  f t : s
// Leave   t : body : s        ->  \t : s

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "closurecheck/beta.h"
#include "closurecheck/detail/budget.h"
#include "closurecheck/detail/rule_tally.h"

namespace closurecheck {

enum class LazyRule {
  App,
  Pass,
  Abs,
  Force,
  Fetch,
  Update,
  Stuck,
  Enter,
  Split,
  Name,
  Next,
  Join,
  Leave
};

std::string_view name(LazyRule rule);

/// A run of the call-by-need machine. Each argument and each entry is evaluated at most once, and
/// no work under a λ is shared. Cells are kept to the end of the run.
class LazyMachine {
 public:
  /// Cells are numbered from 0, in the order in which they are made.
  using Pointer = Index;

  /// The strategy is `Normal` or `WeakHead`; others throw InvalidArgument.
  explicit LazyMachine(const Closure& closure, Strategy strategy = Strategy::Normal);

  /// Takes one step and names its rule; nothing once the machine has stopped.
  std::optional<LazyRule> step() { return tally_.note(rewrite()); }
  /// How often `rule` has fired.
  std::uint64_t count(LazyRule rule) const { return tally_.of(rule); }
  /// The cell that the last step made, passed, read or updated, if it did.
  std::optional<Pointer> touched() const { return touched_; }

  /// The closure in focus, with what its cells now hold as its entries. `toDot` can draw it. Throws
  /// LimitExceeded, as do the next two.
  Closure focus(const Limits& limits = {}) const;
  /// The same, with the entries of closed terms too, as a machine that trims nothing holds it.
  Closure untrimmedFocus(const Limits& limits = {}) const;
  /// What the whole machine denotes.
  Term readBack(const Limits& limits = {}) const;
  /// The state and the touched cell, on one line of at most `width` characters.
  std::string text(std::size_t width) const;

  std::size_t environmentLength() const { return focus_.closure.environment().size(); }
  std::size_t stackDepth() const { return frames_.size(); }
  std::size_t heapSize() const { return heap_.size(); }

 private:
  enum class Holds { Code, Whnf, Term };
  /// An entry <p, []> points to the cell p, and (n p) is the value <0 1, [n, p]>.
  struct Cell {
    Holds holds;
    Closure closure;
  };
  enum class Waits { Argument, Update, Body, Then, Apply };
  struct Frame {
    Waits waits;
    /// The pointer as an index, or the term of `Apply`.
    Term content = {};
  };

  static Cell cellOf(Term term, Environment entries);
  static Closure entryFor(Pointer cell) { return Closure(Term::var(cell)); }
  Pointer allocate(Cell cell);
  Pointer pointerAt(Index index) const {
    return focus_.closure.environment()[index].term().index();
  }
  Term indexOf(Index variable, Index binders) const;

  std::optional<LazyRule> rewrite();
  LazyRule evaluate();
  LazyRule useValue();
  LazyRule quoteValue();
  LazyRule useTerm();
  LazyRule go(LazyRule rule, Cell focus);

  class Resolver;

  bool normalises_;
  /// The variable of the outermost λ entered; those of the inner ones follow it.
  Index firstFresh_;
  Index binders_ = 0;
  std::vector<Cell> heap_;
  Cell focus_{};
  std::vector<Frame> frames_;
  std::optional<Pointer> touched_;
  detail::RuleTally<LazyRule> tally_;
};

}  // namespace closurecheck
