#include <algorithm>
#include <array>
#include <bit>

#include "closurecheck/beta.h"
#include "closurecheck/detail/replace.h"
#include "closurecheck/fold.h"
#include "closurecheck/parse.h"
#include "closurecheck/substitution.h"
#include "passes.h"

namespace closurecheck::detail {
namespace {

/// The subterms 1, 2, 4, ... steps away, farthest first. `next` gives null where the way ends.
template <class Next>
std::vector<std::pair<const Term*, Index>> atDoublingDistances(const Term& start, Next next) {
  std::vector<std::pair<const Term*, Index>> found;
  Index distance = 1;
  for (const Term* term = next(start); term != nullptr; term = next(*term), ++distance) {
    if (std::has_single_bit(distance)) found.insert(found.begin(), {term, distance});
  }
  return found;
}

const Term* functionOf(const Term& term) {
  return term.isApplication() ? &term.function() : nullptr;
}
const Term* argumentOf(const Term& term) {
  return term.isApplication() ? &term.argument() : nullptr;
}
const Term* bodyOf(const Term& term) { return term.isAbstraction() ? &term.body() : nullptr; }

}  // namespace

Term lowered(const Term& term, Index amount, Index least) {
  return replaceFree(term, [=](Index free, Index depth) {
    return Term::var(depth + (free < least ? free : saturatingSubtract(free, amount)));
  });
}

void useSmallestTerms(const Edit& at) {
  static const std::array smallest{
      parseTerm("0"),         parseTerm(R"(\0)"),   parseTerm("1"),           parseTerm(R"(\\0)"),
      parseTerm(R"(\1)"),     parseTerm("0 0"),     parseTerm("2"),           parseTerm(R"(\\1)"),
      parseTerm(R"((\0) 0)"), parseTerm(R"(\0 0)"), parseTerm(R"((\0) (\0))")};
  for (const Term& small : smallest) {
    if (small.size() <= at.term().size() + 1 && small != at.term()) at.propose(small);
  }
}

void cutBranches(const Edit& at) {
  for (const auto next : {functionOf, argumentOf}) {
    for (const auto& [inner, distance] : atDoublingDistances(at.term(), next)) at.propose(*inner);
  }
}

void hoistSubterm(const Edit& at) {
  const Environment& entries = at.closure().environment();
  at.proposeAsWhole({lowered(at.term(), at.site().depth), entries});
  if (at.site().depth > 0) at.proposeAsWhole({at.term(), entries});
}

void removeBinders(const Edit& at) {
  for (const auto& [body, binders] : atDoublingDistances(at.term(), bodyOf)) {
    at.propose(lowered(*body, binders));
  }
  if (!at.term().isAbstraction()) return;
  at.propose(at.term().body());
  at.propose(closurecheck::substitute(at.term().body(), Term::lam(Term())));
}

void takeBetaSteps(const Edit& at) {
  const Term& term = at.term();
  if (term.isRedex()) at.propose(closurecheck::substitute(term.function().body(), term.argument()));
  if (!at.isWholeTerm() || term.isNormal()) return;
  for (const std::uint64_t steps : {128, 32, 8, 2}) {
    const Reduction some = reduce(term, Strategy::Normal, limitsNear(term.size(), steps));
    if (some.stoppedBy.value_or(Limit::Fuel) == Limit::Fuel) at.propose(some.term);
  }
}

void lowerIndices(const Edit& at) {
  const Term& term = at.term();
  if (term.isIndex()) {
    for (Index step = std::bit_floor(term.index()); step > 0; step /= 2)
      at.propose(Term::var(term.index() - step));
    return;
  }
  // Equal indices stay equal, whatever their depths.
  for (Index step = term.openness() > 16 ? std::bit_floor(term.openness()) : 1; step > 0;
       step /= 2) {
    const auto lower = [step](Index index) {
      return Term::var(index < step ? index : index - step);
    };
    at.propose(fold(term, lower, Term::lam, Term::app));
  }
  if (term.isClosed()) return;
  at.propose(lowered(term, 1));
  // Indices past every binder and entry move together, so that their differences stay.
  const Index inScope = at.site().depth + at.closure().environment().size();
  if (!at.isWholeTerm() || term.openness() <= inScope) return;
  for (Index step = std::bit_floor(term.openness() - inScope); step > 0; step /= 2) {
    at.propose(lowered(term, step, inScope + step));
  }
}

/// Makes the subterm entry 0 of its closure. Its copies can then go the same way.
void moveSubtermIntoEntry(const Edit& at) {
  const Term& term = at.term();
  if (term.isIndex() || term.size() > 16) return;
  const Index depth = at.site().depth;
  // An index that nothing else uses marks the place while the others are renumbered.
  const Index hole = at.closure().term().openness();
  const auto [owner, ownerAt] = at.ownerWith(Term::var(depth + hole));
  const Term renumbered = replaceFree(owner.term(), [&](Index free, Index binders) {
    return Term::var(binders + (free == hole ? 0 : free + 1));
  });
  ownerAt.propose(
      Closure(renumbered, Environment(Closure(lowered(term, depth)), owner.environment())));
}

void reshapeTerm(const Edit& at) {
  const Term& term = at.term();
  if (term.isApplication()) at.propose(Term::app(term.argument(), term.function()));
  if (term.isIndex()) at.propose(Term::var(term.index() + 1));
  if (term.isApplication() && term.function().isApplication()) {
    at.propose(Term::app(term.function().function(),
                         Term::app(term.function().argument(), term.argument())));
  }
  at.propose(Term::lam(term));
  at.propose(Term::app(term, Term()));
  at.propose(Term::app(Term(), term));
  at.propose(Term::app(Term::lam(term), Term()));
  at.propose(Term::app(term, Term::lam(Term())));
}

}  // namespace closurecheck::detail
