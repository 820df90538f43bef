#include <algorithm>
#include <bit>

#include "closurecheck/counting.h"
#include "closurecheck/detail/replace.h"
#include "closurecheck/read_back.h"
#include "closurecheck/substitution.h"
#include "passes.h"

namespace closurecheck::detail {
namespace {

Closure withoutUnusedEntries(const Closure& closure) {
  const Index length = closure.environment().size();
  const std::vector<Index> used = freeIndices(closure.term());
  std::vector<Closure> kept;
  for (const Index index : used) {
    if (index < length) kept.push_back(closure.environment()[index]);
  }
  const Term renumbered = replaceFree(closure.term(), [&](Index free, Index depth) {
    if (free >= length) return Term::var(depth + free - length + kept.size());
    return Term::var(depth + (std::lower_bound(used.begin(), used.end(), free) - used.begin()));
  });
  return {renumbered, Environment(kept)};
}

std::optional<Term> denoted(const Closure& closure, Size near) {
  try {
    return readBack(closure, limitsNear(near, 0));
  } catch (const LimitExceeded&) {
    return std::nullopt;
  }
}

const std::vector<Closure>& smallestClosures() {
  static const std::vector<Closure> smallest = [] {
    std::vector<Closure> all;
    Enumerator members({ValueKind::Closure}, 1, 3);
    while (const auto member = members.next()) all.push_back(std::get<Closure>(*member));
    std::sort(all.begin(), all.end());
    return all;
  }();
  return smallest;
}

}  // namespace

void useSmallestClosures(const Edit& at) {
  if (!at.isRoot()) return;
  for (const Closure& small : smallestClosures()) at.propose(small);
}

void useSmallestEntries(const Edit& at) {
  for (const Closure& small : smallestClosures()) {
    if (!at.isRoot() && small.environment().empty() && small.size() <= at.closure().size() + 1)
      at.propose(small);
  }
}

void hoistEntry(const Edit& at) {
  if (!at.isRoot()) {
    at.proposeAsWhole(at.closure());
    at.parent().propose(at.closure());
  }
  // Long chains of first entries are cut by doubling distances, the farthest first.
  std::vector<const Closure*> far;
  const Closure* inner = &at.closure();
  for (Size distance = 1; !inner->environment().empty(); ++distance) {
    inner = &inner->environment().front();
    if (distance > 1 && std::has_single_bit(distance)) far.push_back(inner);
  }
  for (auto next = far.rbegin(); next != far.rend(); ++next) at.propose(**next);
}

void clearUnusedEntries(const Edit& at) {
  const Closure& closure = at.closure();
  if (closure.environment().empty()) return;
  at.propose(Closure(closure.term()));
  at.propose(withoutUnusedEntries(closure));
  if (const auto term = denoted(closure, closure.size())) at.propose(Closure(*term));
  // Where the length matters, the entries can still all be small.
  for (const Term& filler : {Term(), Term::lam(Term())}) {
    std::vector<Closure> entries(closure.environment().size(), Closure(filler));
    for (const Index index : freeIndices(closure.term())) {
      if (index < entries.size()) entries[index] = closure.environment()[index];
    }
    at.propose(Closure(closure.term(), Environment(entries)));
  }
}

void inlineEntry(const Edit& at) {
  if (at.isRoot()) return;
  const Closure& owner = at.parent().closure();
  const auto value = denoted(at.closure(), owner.size());
  if (!value) return;
  const Index position = at.site().position;
  const Term inlined = replaceFree(owner.term(), [&](Index free, Index depth) {
    if (free != position) return Term::var(depth + free - (free > position ? 1 : 0));
    return closurecheck::shift(*value, depth + owner.environment().size() - 1);
  });
  at.parent().propose(Closure(inlined, spliced(owner.environment(), position, 1)));
}

/// The Krivine machine's App and Abs, which move a redex into the environment; or its Succ.
void takeMachineStep(const Edit& at) {
  const Term& term = at.closure().term();
  const Environment& entries = at.closure().environment();
  if (term.isRedex()) {
    const Closure argument = withoutUnusedEntries({term.argument(), entries});
    at.propose(Closure(term.function().body(), Environment(argument, entries)));
    at.propose(Closure(term.function().body(), Environment(Closure(term.argument()), entries)));
  } else if (term.isIndex() && term.index() > 0 && !entries.empty()) {
    at.propose(Closure(Term::var(term.index() - 1), entries.rest()));
  } else if (term.isAbstraction()) {
    // As a normaliser goes under a binder, with a variable or a value for it.
    at.propose(Closure(term.body(), Environment(Closure(), entries)));
    at.propose(Closure(term.body(), Environment(Closure(Term::lam(Term())), entries)));
  }
}

void moveEntryIntoRedex(const Edit& at) {
  const Environment& entries = at.closure().environment();
  if (entries.empty()) return;
  const Term function = Term::lam(at.closure().term());
  at.propose(Closure(function, entries.rest()));
  if (const auto value = denoted(entries.front(), at.closure().size())) {
    at.propose(Closure(Term::app(function, closurecheck::shift(*value, entries.size() - 1)),
                       entries.rest()));
  }
}

void reorderEntries(const Edit& at) {
  const Closure& closure = at.closure();
  const Environment& entries = closure.environment();
  at.propose(Closure(closure.term(), Environment(Closure(), entries)));
  at.propose(Closure(closure.term(), Environment(Closure(Term::lam(Term())), entries)));
  at.propose(Closure(Term(), Environment(closure, Environment())));
  if (entries.size() < 2) return;
  const Environment swapped = spliced(entries, 0, 2, {entries[1], entries[0]});
  at.propose(Closure(closure.term(), swapped));
  at.propose(Closure(replaceFree(closure.term(),
                                 [](Index free, Index depth) {
                                   return Term::var(depth + (free < 2 ? 1 - free : free));
                                 }),
                     swapped));
}

}  // namespace closurecheck::detail
