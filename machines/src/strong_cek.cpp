#include "strong_cek.h"

#include "closurecheck/detail/budget.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/print.h"

namespace closurecheck::detail {

std::string_view name(StrongRule rule) {
  constexpr std::array names{"App",   "Var",  "Arg",  "Call", "Stuck", "Enter",
                             "Split", "Name", "Next", "Join", "Leave"};
  return names.at(static_cast<std::size_t>(rule));
}

StrongRule StrongCekMachine::go(StrongRule rule, Holds holds, Closure focus) {
  holds_ = holds;
  focus_ = std::move(focus);
  return rule;
}

std::optional<StrongRule> StrongCekMachine::rewrite() {
  if (holds_ == Holds::Term) return frames_.empty() ? std::nullopt : std::optional(useTerm());
  if (const auto rule = holds_ == Holds::Code ? evaluate() : std::nullopt) return rule;
  const bool isAwaited = !frames_.empty() && (frames_.back().waits == Waits::Arg ||
                                              frames_.back().waits == Waits::Call);
  return isAwaited ? useValue() : quoteValue();
}

/// Nothing if the focus is a value already.
std::optional<StrongRule> StrongCekMachine::evaluate() {
  const Term& term = focus_.term();
  const Environment& entries = focus_.environment();
  if (term.isApplication()) {
    frames_.push_back({Waits::Arg, {term.argument(), entries}});
    return go(StrongRule::App, Holds::Code, {term.function(), entries});
  }
  if (term.isAbstraction()) return std::nullopt;
  if (term.index() < entries.size()) return go(StrongRule::Var, Holds::Code, entries[term.index()]);
  focus_ = Closure(Term::var(term.index() - entries.size()));
  return std::nullopt;
}

StrongRule StrongCekMachine::useValue() {
  const auto [waits, other] = std::move(frames_.back());
  frames_.pop_back();
  if (waits == Waits::Arg) {
    frames_.push_back({Waits::Call, focus_});
    return go(StrongRule::Arg, Holds::Code, other);
  }
  if (other.term().isAbstraction())
    return go(StrongRule::Call, Holds::Code, {other.term().body(), {focus_, other.environment()}});
  return go(StrongRule::Stuck, Holds::Value,
            {Term::app(Term::var(0), Term::var(1)),
             Environment(other, Environment(focus_, Environment()))});
}

StrongRule StrongCekMachine::quoteValue() {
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

StrongRule StrongCekMachine::useTerm() {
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

Term StrongCekMachine::readBack(const Limits& limits) const {
  Budget(limits).checkSize(focus_.term().size());
  return focus_.term();
}

std::string StrongCekMachine::text(std::size_t width) const {
  constexpr std::array frameNames{" : arg", " : call", " : body", " : then", " : apply"};
  const auto shown = [&](const Closure& closure, bool isTerm) {
    return abbreviate(isTerm ? Value(closure.term()) : Value(closure), width + 1);
  };
  std::string text = (holds_ == Holds::Code ? "eval " : "") + shown(focus_, holds_ == Holds::Term);
  for (auto frame = frames_.rbegin(); frame != frames_.rend() && text.size() <= width; ++frame) {
    text.append(frameNames.at(static_cast<std::size_t>(frame->waits)));
    if (frame->waits != Waits::Body)
      text.append("(").append(shown(frame->closure, frame->waits == Waits::Apply)).append(")");
  }
  return cut(text, width);
}

}  // namespace closurecheck::detail
