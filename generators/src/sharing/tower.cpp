#include "closurecheck/detail/sharing_shapes.h"
#include "closurecheck/detail/terms.h"
#include "closurecheck/substitution.h"
#include "routes.h"

namespace closurecheck::detail {
namespace {

constexpr Size farthestInContext = 12;

/// `top` and `value` are seen from under the binder of a place that has one.
Term placed(Tower::Place place, const Term& top, const Term& value) {
  Term call = Term::app(top, value);
  if (place == Tower::Place::Top) return call;
  return Term::lam(place == Tower::Place::UnderBinder ? call : Term::app(Term::var(0), call));
}

/// The places from `first` on, applied to each other in a balanced tree.
template <class TermAt>
Term row(Size first, Size count, const TermAt& termAt) {
  if (count == 1) return termAt(first);
  return Term::app(row(first, count / 2, termAt), row(first + count / 2, count / 2, termAt));
}

}  // namespace

Closure Tower::closure() const {
  const Term ground = Term::lam(Term::var(0));
  const Term value = under(2, Term::var(1));
  const auto isCopy = [&](Size at) { return at + 1 < copies || at + 1 == placesInRow; };
  if (nesting == Nesting::Entries) {
    Closure levels(ground);
    for (Size i = 0; i < height; ++i) levels = Closure(context, {levels});
    if (copies > 0) {
      std::vector<Closure> entries(placesInRow);
      for (Size at = 0; at < placesInRow; ++at) entries[at] = isCopy(at) ? levels : Closure(ground);
      levels = {row(0, placesInRow, [](Size at) { return Term::var(at); }), Environment(entries)};
    }
    const Index first = place == Place::Top ? 0 : 1;
    return {placed(place, Term::var(first), Term::var(first + 1)), {levels, Closure(value)}};
  }
  const bool isChain = nesting == Nesting::Lets;
  Term levels = isChain ? Term::var(0) : ground;
  for (Size i = 0; i < height; ++i)
    levels = isChain ? letIn(context, levels) : letIn(levels, context);
  if (isChain) levels = letIn(ground, levels);
  if (copies > 0)
    levels = row(0, placesInRow, [&](Size at) { return isCopy(at) ? levels : ground; });
  return Closure(placed(place, levels, value));
}

Tower Tower::control() const {
  const Term ground = Term::lam(Term::var(0));
  return {Term::app(Term::var(0), substitute(context, ground)), height, nesting, place, copies};
}

Term draftContext(Random& random) {
  const int budget = static_cast<int>(random.between(1, 2));
  return RouteWriter(random, farthestInContext).uses({0}, 1, budget);
}

Tower controlAsLargeAs(const Closure& closure, Size height) {
  const Tower::Nesting nesting =
      closure.environment().empty() ? Tower::Nesting::Lets : Tower::Nesting::Entries;
  Tower tower{Term::var(0), height, nesting};
  while (tower.control().closure().size() < closure.size())
    tower.context = Term::app(tower.context, tower.context);
  return tower.control();
}

}  // namespace closurecheck::detail
