#include "closurecheck/lazy.h"

#include "closurecheck/fold.h"

namespace closurecheck {

std::string_view name(LazyRule rule) {
  constexpr std::array names{"App",   "Pass",  "Abs",  "Force", "Fetch", "Update", "Stuck",
                             "Enter", "Split", "Name", "Next",  "Join",  "Leave"};
  return names.at(static_cast<std::size_t>(rule));
}

LazyMachine::LazyMachine(const Closure& closure, Strategy strategy)
    : normalises_(strategy == Strategy::Normal), firstFresh_(closure.openness()) {
  if (!normalises_ && strategy != Strategy::WeakHead)
    throw InvalidArgument("this machine computes nf or whnf, not " + std::string(name(strategy)));
  focus_ = fold<Cell>(closure, [&](const Term& term, std::vector<Cell> entries) {
    std::vector<Closure> pointers;
    pointers.reserve(entries.size());
    for (Cell& entry : entries) pointers.push_back(entryFor(allocate(std::move(entry))));
    return cellOf(term, Environment(pointers));
  });
  touched_.reset();
}

LazyMachine::Cell LazyMachine::cellOf(Term term, Environment entries) {
  if (term.isIndex() && term.index() >= entries.size())
    return {Holds::Whnf, Closure(Term::var(term.index() - entries.size()))};
  const Holds holds = term.isAbstraction() ? Holds::Whnf : Holds::Code;
  return {holds, {std::move(term), std::move(entries)}};
}

LazyMachine::Pointer LazyMachine::allocate(Cell cell) {
  heap_.push_back(std::move(cell));
  return touched_.emplace(heap_.size() - 1);
}

Term LazyMachine::indexOf(Index variable, Index binders) const {
  return Term::var(variable < firstFresh_ ? variable + binders
                                          : binders - 1 - (variable - firstFresh_));
}

LazyRule LazyMachine::go(LazyRule rule, Cell focus) {
  focus_ = std::move(focus);
  return rule;
}

std::optional<LazyRule> LazyMachine::rewrite() {
  touched_.reset();
  if (focus_.holds == Holds::Code) return evaluate();
  if (focus_.holds == Holds::Term) return frames_.empty() ? std::nullopt : std::optional(useTerm());
  if (!frames_.empty() && frames_.back().waits <= Waits::Update) return useValue();
  return normalises_ ? std::optional(quoteValue()) : std::nullopt;
}

LazyRule LazyMachine::evaluate() {
  const Term& term = focus_.closure.term();
  const Environment& entries = focus_.closure.environment();
  if (term.isApplication()) {
    const Term& argument = term.argument();
    const bool isCell = argument.isIndex() && argument.index() < entries.size();
    touched_ = isCell ? pointerAt(argument.index()) : allocate(cellOf(argument, entries));
    frames_.push_back({Waits::Argument, Term::var(*touched_)});
    return go(isCell ? LazyRule::Pass : LazyRule::App, cellOf(term.function(), entries));
  }
  const Pointer cell = touched_.emplace(pointerAt(term.index()));
  if (heap_[cell].holds == Holds::Whnf) return go(LazyRule::Fetch, heap_[cell]);
  frames_.push_back({Waits::Update, Term::var(cell)});
  return go(LazyRule::Force, heap_[cell]);
}

LazyRule LazyMachine::useValue() {
  const auto [waits, content] = std::move(frames_.back());
  frames_.pop_back();
  const Pointer cell = content.index();
  if (waits == Waits::Update) {
    heap_[touched_.emplace(cell)] = focus_;
    return LazyRule::Update;
  }
  if (const Closure& function = focus_.closure; function.term().isAbstraction())
    return go(LazyRule::Abs,
              cellOf(function.term().body(), {entryFor(cell), function.environment()}));
  const Environment parts{entryFor(allocate(focus_)), entryFor(cell)};
  return go(LazyRule::Stuck, {Holds::Whnf, {Term::app(Term::var(0), Term::var(1)), parts}});
}

LazyRule LazyMachine::quoteValue() {
  const Term& term = focus_.closure.term();
  if (term.isAbstraction()) {
    frames_.push_back({Waits::Body});
    const Pointer fresh = allocate(cellOf(Term::var(firstFresh_ + binders_++), {}));
    return go(LazyRule::Enter,
              cellOf(term.body(), {entryFor(fresh), focus_.closure.environment()}));
  }
  if (term.isApplication()) {
    frames_.push_back({Waits::Then, Term::var(pointerAt(1))});
    return go(LazyRule::Split, heap_[pointerAt(0)]);
  }
  return go(LazyRule::Name, {Holds::Term, Closure(indexOf(term.index(), binders_))});
}

LazyRule LazyMachine::useTerm() {
  const auto [waits, content] = std::move(frames_.back());
  frames_.pop_back();
  const Term& term = focus_.closure.term();
  if (waits == Waits::Then) {
    frames_.push_back({Waits::Apply, term});
    return go(LazyRule::Next, cellOf(Term::var(0), {entryFor(content.index())}));
  }
  if (waits == Waits::Apply)
    return go(LazyRule::Join, {Holds::Term, Closure(Term::app(content, term))});
  --binders_;
  return go(LazyRule::Leave, {Holds::Term, Closure(Term::lam(term))});
}

}  // namespace closurecheck
