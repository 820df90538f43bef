#include "closurecheck/shrink.h"

#include <rapidcheck/seq/Transform.h>

#include <map>
#include <set>

#include "candidates.h"

namespace closurecheck {
namespace {

using detail::Candidates;

/// RapidCheck's `Seq` is made from a copyable function that gives the next item.
struct CandidateSource {
  Candidates candidates;

  rc::Maybe<Closure> operator()() {
    if (auto candidate = candidates.next()) return std::move(*candidate);
    return rc::Nothing;
  }
};

/// One descent, which asks about no closure twice.
class Descent {
 public:
  using Step = std::pair<Closure, Candidates::Cursor>;

  Descent(const std::function<bool(const Closure&)>& fails, const ShrinkOptions& options)
      : fails_(fails), options_(options) {}

  std::optional<Step> firstThatFails(Candidates candidates, std::size_t groupSize) {
    while (asked_.size() < options_.attempts) {
      std::vector<Step> group = nextGroup(candidates, groupSize);
      if (group.empty()) break;
      for (Step& step : group) {
        if (asked_.size() < options_.attempts && asked_.insert(keyOf(step.first)).second &&
            fails_(step.first))
          return std::move(step);
      }
    }
    return std::nullopt;
  }

  /// Spreads from a closure that no move shrinks over those that fail and are not much larger, the
  /// least first, until one is smaller.
  std::optional<Closure> afterDetour(const Closure& start, const Domain& domain) {
    constexpr Size mostGrowth = 4;
    constexpr std::size_t mostAttempts = 4'000;
    const std::size_t end = std::min<std::size_t>(asked_.size() + mostAttempts, options_.attempts);
    for (std::set<Closure> open{start}; !open.empty() && asked_.size() < end;) {
      std::vector<Closure> near = detail::neighboursOf(open.extract(open.begin()).value());
      std::erase_if(near, [&](const Closure& one) {
        return one.size() > start.size() + mostGrowth || one == start ||
               asked_.contains(keyOf(one)) || !domain.contains(one);
      });
      if (options_.foresee && !near.empty()) options_.foresee(near);
      for (const Closure& one : near) {
        if (asked_.size() == end || !asked_.insert(keyOf(one)).second || !fails_(one)) continue;
        if (one.size() < start.size()) return one;
        open.insert(one);
      }
    }
    return std::nullopt;
  }

 private:
  /// Hashes stand for the closures asked about; a collision only loses a candidate.
  static std::size_t keyOf(const Closure& closure) {
    return detail::mix(closure.hash(), closure.size());
  }

  std::vector<Step> nextGroup(Candidates& candidates, std::size_t groupSize) const {
    std::vector<Step> group;
    for (std::optional<Closure> next; group.size() < groupSize && (next = candidates.next());) {
      if (!asked_.contains(keyOf(*next))) group.emplace_back(std::move(*next), candidates.cursor());
    }
    if (group.size() < 2) return group;
    std::map<Closure, Candidates::Cursor> inOrder(group.begin(), group.end());
    std::vector<Closure> closures;
    closures.reserve(inOrder.size());
    for (const auto& [closure, cursor] : inOrder) closures.push_back(closure);
    if (options_.foresee) options_.foresee(closures);
    return {inOrder.begin(), inOrder.end()};
  }

  const std::function<bool(const Closure&)>& fails_;
  const ShrinkOptions& options_;
  std::unordered_set<std::size_t> asked_;
};

}  // namespace

rc::Seq<Closure> shrinks(const Closure& closure, const Domain& domain) {
  return rc::Seq<Closure>(CandidateSource{Candidates(closure, domain, true, {})});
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
  Descent descent(fails, options);
  Candidates::Cursor start;
  while (true) {
    const bool isWholeRound = start == Candidates::Cursor();
    std::optional<Descent::Step> smaller = descent.firstThatFails(
        {closure, domain, options.pairs && isWholeRound, start},
        options.groupSize ? std::max<std::size_t>(options.groupSize(closure), 1) : 1);
    if (!smaller && isWholeRound) {
      const auto beyond = options.detours ? descent.afterDetour(closure, domain) : std::nullopt;
      if (!beyond) return closure;
      closure = *beyond;
    }
    if (smaller) closure = std::move(smaller->first);
    start = smaller ? smaller->second : Candidates::Cursor();
  }
}

}  // namespace closurecheck
