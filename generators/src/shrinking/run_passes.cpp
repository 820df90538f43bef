// Passes over a whole run of arguments or entries. Each tries its halves, then its quarters, and
// so on, so that a threshold is reached in few steps.

#include <algorithm>
#include <bit>

#include "closurecheck/detail/replace.h"
#include "closurecheck/detail/terms.h"
#include "passes.h"

namespace closurecheck::detail {
namespace {

struct Stretch {
  Size first;
  Size count;
};

/// A long run has too many stretches of each length, and each costs much to try. So only this many
/// from its start are, and the last.
Size stretchesFromStart(Size length) {
  constexpr Size itemsToTry = 1024;
  return std::max<Size>(itemsToTry / length, 1);
}

constexpr Size longestShortCall = 32;

/// The longest first. `isWorthwhile` leaves some out, and lets later ones take their place.
template <class IsWorthwhile>
std::vector<Stretch> stretchesOf(Size length, IsWorthwhile isWorthwhile) {
  std::vector<Stretch> found;
  for (Size count = std::bit_floor(length); count > 0; count /= 2) {
    const Size most = found.size() + stretchesFromStart(length);
    for (Size first = 0; first + count < length && found.size() < most; first += count) {
      if (isWorthwhile(Stretch{first, count})) found.push_back({first, count});
    }
    if (isWorthwhile(Stretch{length - count, count})) found.push_back({length - count, count});
  }
  return found;
}

std::vector<Stretch> stretchesOf(Size length) {
  return stretchesOf(length, [](Stretch) { return true; });
}

/// Proposes the run with stretches of it replaced by the smallest open and closed values.
template <class Item, class Propose>
void fillStretches(const std::vector<Item>& items, Propose propose) {
  if (items.size() < 2) return;
  for (const Item& filler : {Item(Term()), Item(Term::lam(Term()))}) {
    const auto holdsLarger = [&](Stretch stretch) {
      const auto first = items.begin() + stretch.first;
      return std::any_of(first, first + stretch.count,
                         [&](const Item& item) { return item.size() > filler.size(); });
    };
    std::vector<Stretch> stretches = stretchesOf(items.size(), holdsLarger);
    stretches.insert(stretches.begin(), {0, items.size()});
    for (const auto [first, count] : stretches) {
      std::vector<Item> filled = items;
      std::fill_n(filled.begin() + first, count, filler);
      propose(filled);
    }
  }
}

/// A head and all its arguments.
struct Spine {
  Term head;
  std::vector<Term> arguments = {};

  /// Has no arguments unless `at` is a whole call.
  explicit Spine(const Edit& at) : head(at.term()) {
    for (; !at.isFunction() && head.isApplication(); head = Term(head.function()))
      arguments.push_back(head.argument());
    std::reverse(arguments.begin(), arguments.end());
  }
};

Term callOf(Term head, const std::vector<Term>& arguments, Stretch dropped = {0, 0}) {
  for (Size i = 0; i < arguments.size(); ++i) {
    if (i < dropped.first || i >= dropped.first + dropped.count)
      head = Term::app(std::move(head), arguments[i]);
  }
  return head;
}

/// Drops a run of entries. An index of one of them moves to a neighbour.
Closure withoutEntries(const Closure& closure, Index first, Index count) {
  const Index lastKept = saturatingSubtract(closure.environment().size() - count, 1);
  const Term renumbered = replaceFree(closure.term(), [&](Index free, Index depth) {
    return Term::var(depth + (free < first            ? free
                              : free >= first + count ? free - count
                                                      : std::min(first, lastKept)));
  });
  return {renumbered, spliced(closure.environment(), first, count)};
}

}  // namespace

/// The head of a long call lies too deep for the passes at single subterms to reach it soon.
void replaceHead(const Edit& at) {
  const Spine spine(at);
  if (spine.arguments.size() <= longestShortCall) return;
  for (const Term& small : {Term(), identityTerm()}) {
    at.propose(callOf(small, std::vector(spine.arguments.size(), small)));
    at.propose(callOf(small, spine.arguments));
  }
}

/// In a call `(\...\M) N ... N`, drops binders together with their arguments.
void dropParameters(const Edit& at) {
  const Spine spine(at);
  const Term* body = &spine.head;
  Index binders = 0;
  for (; binders < spine.arguments.size() && body->isAbstraction(); ++binders) body = &body->body();
  for (const Stretch dropped : stretchesOf(binders)) {
    const Term rest = lowered(*body, dropped.count, binders - dropped.first - dropped.count);
    at.propose(callOf(under(binders - dropped.count, rest), spine.arguments, dropped));
  }
}

void dropArguments(const Edit& at) {
  const Spine spine(at);
  for (const Stretch dropped : stretchesOf(spine.arguments.size()))
    at.propose(callOf(spine.head, spine.arguments, dropped));
}

void fillArguments(const Edit& at) {
  const Spine spine(at);
  fillStretches(spine.arguments,
                [&](const std::vector<Term>& filled) { at.propose(callOf(spine.head, filled)); });
}

/// Entries weigh half as much as binders with their arguments.
void moveArgumentsIntoEntries(const Edit& at) {
  if (!at.isWholeTerm() || !at.closure().environment().empty()) return;
  const Spine spine(at);
  const Term* body = &spine.head;
  Environment entries;
  for (; entries.size() < spine.arguments.size() && body->isAbstraction(); body = &body->body())
    entries = {Closure(spine.arguments[entries.size()]), entries};
  if (entries.size() == spine.arguments.size()) at.parent().propose(Closure(*body, entries));
}

void dropEntries(const Edit& at) {
  const Closure& owner = at.closure();
  for (const auto [first, count] : stretchesOf(owner.environment().size())) {
    at.propose(withoutEntries(owner, first, count));
    at.propose(Closure(owner.term(), spliced(owner.environment(), first, count)));
  }
}

void fillEntries(const Edit& at) {
  fillStretches(at.closure().environment().entries(), [&](const std::vector<Closure>& filled) {
    at.propose(Closure(at.closure().term(), Environment(filled)));
  });
}

}  // namespace closurecheck::detail
