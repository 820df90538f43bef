#include "closurecheck/shrink.h"

#include <rapidcheck/seq/Transform.h>

#include <map>
#include <set>

#include "../shrink_driver.h"
#include "candidates.h"

namespace closurecheck {
namespace {

using detail::Candidates;

/// Spreads from a closure that no move shrinks over those that fail and are not much larger, the
/// least first, until one is smaller.
std::optional<Closure> afterDetour(const Closure& start, const Domain& domain,
                                   detail::ShrinkDriver<Closure>& driver) {
  constexpr Size mostGrowth = 4;
  constexpr std::size_t mostAttempts = 4'000;
  const std::size_t end = driver.attemptsMade() + mostAttempts;
  const auto mayGoOn = [&] { return driver.attemptsMade() < end && !driver.isOver(); };
  for (std::set<Closure> open{start}; !open.empty() && mayGoOn();) {
    std::vector<Closure> near = detail::neighboursOf(open.extract(open.begin()).value());
    std::erase_if(near, [&](const Closure& one) {
      return one.size() > start.size() + mostGrowth || one == start || driver.hasAsked(one) ||
             !domain.contains(one);
    });
    driver.prefetch(near);
    for (const Closure& one : near) {
      if (!mayGoOn() || !driver.fails(one)) continue;
      if (one.size() < start.size()) return one;
      open.insert(one);
    }
  }
  return std::nullopt;
}

}  // namespace

rc::Seq<Closure> shrinks(const Closure& closure, const Domain& domain) {
  return detail::sequenceOf<Closure>(Candidates(closure, domain, true, {}));
}

rc::Seq<Term> shrinks(const Term& term, Scope scope) {
  return rc::seq::map(shrinks(Closure(term), {scope, Entries::None}),
                      [](const Closure& bare) { return bare.term(); });
}

rc::Seq<Environment> shrinks(const Environment& environment, Scope scope) {
  const auto holders = shrinks(Closure(Term::lam(Term()), environment), Domain{scope});
  return rc::seq::mapMaybe(holders, [environment](const Closure& holder) -> rc::Maybe<Environment> {
    if (holder.environment() < environment) return holder.environment();
    return rc::Nothing;
  });
}

Closure minimise(Closure closure, const Domain& domain,
                 const std::function<bool(const Closure&)>& fails, const ShrinkOptions& options) {
  using Cursor = Candidates::Cursor;
  // Pairs of moves are many, so they come only at the end of a whole round.
  const auto candidatesOf = [&](const Closure& smallest, Cursor start) {
    return Candidates(smallest, domain, options.pairs && start == Cursor(), start);
  };
  detail::ShrinkDriver<Closure> driver(fails, options);
  while (true) {
    closure = driver.descend<Cursor>(std::move(closure), candidatesOf);
    const auto beyond = options.detours ? afterDetour(closure, domain, driver) : std::nullopt;
    if (!beyond) return closure;
    closure = *beyond;
  }
}

}  // namespace closurecheck
