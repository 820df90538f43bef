// What a state of the lazy machine denotes, and its text.

#include <unordered_map>

#include "closurecheck/detail/replace.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/lazy.h"
#include "closurecheck/print.h"
#include "closurecheck/read_back.h"

namespace closurecheck {

/// Puts what cells hold in place of their pointers, and keeps shared what is shared.
class LazyMachine::Resolver {
 public:
  Resolver(const LazyMachine& machine, const Limits& limits, bool trims = true)
      : budget(limits), machine_(machine), trims_(trims) {}

  Closure resolved(const Closure& closure) {
    detail::Stack<const Environment*> pending;
    const auto lacks = [&](const Environment& pointers) {
      if (known_.contains(keyOf(pointers))) return false;
      pending.push(&pointers);
      return true;
    };
    for (lacks(usedBy(closure)); !pending.empty(); budget.spendWork()) {
      const Environment& pointers = *pending.top();
      const Closure& held = machine_.heap_[pointers.front().term().index()].closure;
      if (lacks(pointers.rest()) || lacks(usedBy(held))) continue;
      known_.try_emplace(keyOf(*pending.pop()), withKnown(held), known_.at(keyOf(pointers.rest())));
    }
    return withKnown(closure);
  }

  /// The term of a closure that lies under so many entered binders.
  Term denoted(const Closure& closure, Index binders) {
    Term term = detail::readBack(resolved(closure), budget);
    if (binders == 0) return term;
    return detail::replaceFree(term, budget, [&](Index variable, Index depth) {
      return Term::var(machine_.indexOf(variable, binders).index() + depth);
    });
  }

  detail::Budget budget;

 private:
  static std::uintptr_t keyOf(const Environment& pointers) {
    return pointers.detailCell().identity();
  }
  const Environment& usedBy(const Closure& closure) const {
    return trims_ && closure.term().isClosed() ? none_ : closure.environment();
  }
  Closure withKnown(const Closure& closure) const {
    return {closure.term(), known_.at(keyOf(usedBy(closure)))};
  }

  const LazyMachine& machine_;
  bool trims_;
  Environment none_;
  std::unordered_map<std::uintptr_t, Environment> known_{{keyOf(none_), none_}};
};

Closure LazyMachine::focus(const Limits& limits) const {
  return Resolver(*this, limits).resolved(focus_.closure);
}

Closure LazyMachine::untrimmedFocus(const Limits& limits) const {
  return Resolver(*this, limits, false).resolved(focus_.closure);
}

Term LazyMachine::readBack(const Limits& limits) const {
  Resolver resolver(*this, limits);
  Index binders = binders_;
  Term term = focus_.holds == Holds::Term ? focus_.closure.term()
                                          : resolver.denoted(focus_.closure, binders);
  for (auto frame = frames_.rbegin(); frame != frames_.rend(); ++frame) {
    if (frame->waits == Waits::Body) {
      term = Term::lam(std::move(term));
      --binders;
    } else if (frame->waits == Waits::Apply) {
      term = Term::app(frame->content, std::move(term));
    } else if (frame->waits != Waits::Update) {
      const Closure& argument = heap_[frame->content.index()].closure;
      term = Term::app(std::move(term), resolver.denoted(argument, binders));
    }
  }
  resolver.budget.checkSize(term.size());
  return term;
}

std::string LazyMachine::text(std::size_t width) const {
  const auto pointer = [](const Term& index) { return "p" + std::to_string(index.index()); };
  const auto shown = [&](const Cell& cell) {
    const auto& [holds, closure] = cell;
    std::string text = abbreviate(closure.term(), width + 1);
    if (holds == Holds::Term) return text;
    const Environment& entries = closure.environment();
    if (holds == Holds::Whnf && closure.term().isIndex()) return "x" + text;
    if (holds == Holds::Whnf && closure.term().isApplication())
      return "(" + pointer(entries[0].term()) + " " + pointer(entries[1].term()) + ")";
    text = "<" + text + ", [";
    for (auto entry = entries.begin(); entry != entries.end() && text.size() <= width; ++entry)
      text.append(entry == entries.begin() ? "" : ", ").append(pointer(entry->term()));
    return text + "]>";
  };
  std::string text = shown(focus_);
  for (auto frame = frames_.rbegin(); frame != frames_.rend() && text.size() <= width; ++frame) {
    text += " : ";
    switch (frame->waits) {
      case Waits::Argument: text += pointer(frame->content); break;
      case Waits::Update: text += "#" + pointer(frame->content); break;
      case Waits::Body: text += "body"; break;
      case Waits::Then: text += "then(" + pointer(frame->content) + ")"; break;
      case Waits::Apply: text += "apply(" + abbreviate(frame->content, width) + ")"; break;
    }
  }
  if (touched_) text += "  | " + pointer(Term::var(*touched_)) + " = " + shown(heap_[*touched_]);
  return detail::cut(text, width);
}

}  // namespace closurecheck
