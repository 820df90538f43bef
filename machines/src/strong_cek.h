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
#include "closurecheck/detail/budget.h"
#include "closurecheck/detail/rule_tally.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/limits.h"
#include "closurecheck/print.h"

namespace closurecheck::detail {

enum class StrongRule { App, Var, Arg, Call, Stuck, Enter, Split, Name, Next, Join, Leave };

inline std::string_view name(StrongRule rule) {
  constexpr std::array names{"App",   "Var",  "Arg",  "Call", "Stuck", "Enter",
                             "Split", "Name", "Next", "Join", "Leave"};
  return names.at(static_cast<std::size_t>(rule));
}

class StrongCekMachine {
 public:
  explicit StrongCekMachine(Closure closure)
      : firstFresh_(closure.openness()), focus_(std::move(closure)) {}

  std::optional<StrongRule> step() { return tally_.note(rewrite()); }
  std::uint64_t count(StrongRule rule) const { return tally_.of(rule); }

  /// The normal form, once the machine has stopped. Throws LimitExceeded.
  Term readBack(const Limits& limits) const {
    Budget(limits).checkSize(focus_.term().size());
    return focus_.term();
  }

  std::string text(std::size_t width) const {
    constexpr std::array frameNames{" : arg", " : call", " : body", " : then", " : apply"};
    const auto shown = [&](const Closure& closure, bool isTerm) {
      return abbreviate(isTerm ? Value(closure.term()) : Value(closure), width + 1);
    };
    std::string text =
        (holds_ == Holds::Code ? "eval " : "") + shown(focus_, holds_ == Holds::Term);
    for (auto frame = frames_.rbegin(); frame != frames_.rend() && text.size() <= width; ++frame) {
      text.append(frameNames.at(static_cast<std::size_t>(frame->waits)));
      if (frame->waits != Waits::Body)
        text.append("(").append(shown(frame->closure, frame->waits == Waits::Apply)).append(")");
    }
    return cut(text, width);
  }

  std::size_t environmentLength() const { return focus_.environment().size(); }
  std::size_t stackDepth() const { return frames_.size(); }

 private:
  enum class Holds { Code, Value, Term };
  enum class Waits { Arg, Call, Body, Then, Apply };
  struct Frame {
    Waits waits;
    Closure closure = {};
  };

  std::optional<StrongRule> rewrite() {
    if (holds_ == Holds::Term) return frames_.empty() ? std::nullopt : std::optional(useTerm());
    if (const auto rule = holds_ == Holds::Code ? evaluate() : std::nullopt) return rule;
    const bool isAwaited = !frames_.empty() && (frames_.back().waits == Waits::Arg ||
                                                frames_.back().waits == Waits::Call);
    return isAwaited ? useValue() : quoteValue();
  }

  /// Nothing if the focus is a value already.
  std::optional<StrongRule> evaluate() {
    const Term& term = focus_.term();
    const Environment& entries = focus_.environment();
    if (term.isApplication()) {
      frames_.push_back({Waits::Arg, {term.argument(), entries}});
      return go(StrongRule::App, Holds::Code, {term.function(), entries});
    }
    if (term.isAbstraction()) return std::nullopt;
    if (term.index() < entries.size())
      return go(StrongRule::Var, Holds::Code, entries[term.index()]);
    focus_ = Closure(Term::var(term.index() - entries.size()));
    return std::nullopt;
  }

  StrongRule useValue() {
    const auto [waits, other] = std::move(frames_.back());
    frames_.pop_back();
    if (waits == Waits::Arg) {
      frames_.push_back({Waits::Call, focus_});
      return go(StrongRule::Arg, Holds::Code, other);
    }
    if (other.term().isAbstraction())
      return go(StrongRule::Call, Holds::Code,
                {other.term().body(), {focus_, other.environment()}});
    return go(StrongRule::Stuck, Holds::Value,
              {Term::app(Term::var(0), Term::var(1)),
               Environment(other, Environment(focus_, Environment()))});
  }

  StrongRule quoteValue() {
    const Term& term = focus_.term();
    const Environment& entries = focus_.environment();
    if (term.isAbstraction()) {
      frames_.push_back({Waits::Body});
      const Closure fresh(Term::var(firstFresh_ + binders_++));
      return go(StrongRule::Enter, Holds::Code, {term.body(), {fresh, entries}});
    }
    if (term.isApplication()) {
      frames_.push_back({Waits::Then, entries[1]});
      return go(StrongRule::Split, Holds::Value, entries[0]);
    }
    const Index variable = term.index();
    const Index index =
        variable < firstFresh_ ? variable + binders_ : binders_ - 1 - (variable - firstFresh_);
    return go(StrongRule::Name, Holds::Term, Closure(Term::var(index)));
  }

  StrongRule useTerm() {
    const auto [waits, other] = std::move(frames_.back());
    frames_.pop_back();
    if (waits == Waits::Then) {
      frames_.push_back({Waits::Apply, focus_});
      return go(StrongRule::Next, Holds::Value, other);
    }
    if (waits == Waits::Apply)
      return go(StrongRule::Join, Holds::Term, Closure(Term::app(other.term(), focus_.term())));
    --binders_;
    return go(StrongRule::Leave, Holds::Term, Closure(Term::lam(focus_.term())));
  }

  StrongRule go(StrongRule rule, Holds holds, Closure focus) {
    holds_ = holds;
    focus_ = std::move(focus);
    return rule;
  }

  /// The variable of the outermost λ entered; those of the inner ones follow it.
  Index firstFresh_;
  Index binders_ = 0;
  Holds holds_ = Holds::Code;
  Closure focus_;
  std::vector<Frame> frames_;
  RuleTally<StrongRule> tally_;
};

}  // namespace closurecheck::detail
