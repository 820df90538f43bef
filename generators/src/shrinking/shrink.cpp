#include "closurecheck/shrink.h"

#include <rapidcheck/seq/Transform.h>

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
  // Hashes stand for the closures asked about; a collision only loses a candidate.
  std::unordered_set<std::size_t> asked;
  Candidates::Cursor start;
  while (true) {
    const bool isWholeRound = start == Candidates::Cursor();
    Candidates candidates(closure, domain, options.pairs && isWholeRound, start);
    std::optional<Closure> smaller;
    do {
      smaller = asked.size() < options.attempts ? candidates.next() : std::nullopt;
    } while (smaller && !(asked.insert(detail::mix(smaller->hash(), smaller->size())).second &&
                          fails(*smaller)));
    if (!smaller && isWholeRound) return closure;
    if (smaller) closure = std::move(*smaller);
    start = smaller ? candidates.cursor() : Candidates::Cursor();
  }
}

}  // namespace closurecheck
