#include "writer.h"

#include <array>
#include <bit>

#include "closurecheck/detail/behaviour.h"
#include "closurecheck/detail/terms.h"
#include "closurecheck/substitution.h"
#include "parameters.h"

namespace closurecheck::detail {

LiveWriter::LiveWriter(const Domain& domain, Random& random)
    : domain_(domain),
      random_(random),
      redexShare_(tuned::leastRedexShare + tuned::spanOfRedexShare * random.unit()),
      freeShare_(random.among(tuned::freeShares)),
      repeatShare_(random.among(tuned::repeatShares)),
      selfShare_(random.among(tuned::selfShares)),
      sharingShare_(random.among(tuned::sharingShares)),
      wasteShare_(random.chance(tuned::wastefulCaseShare) ? tuned::wasteShare : 0),
      nestShare_(random.among(tuned::nestShares)),
      mostBinders_(random.between(1, tuned::longestRun)),
      mostArguments_(random.between(1, tuned::longestRun)),
      freeCount_(std::min(domain.scope.bound(), random.between(1, tuned::longestRun))) {}

void LiveWriter::freeFrom(Index least) {
  leastFree_ = least;
  freeCount_ = tuned::longestRun;
  freeShare_ = tuned::freeShares.back();
}

Size LiveWriter::shareOf(Size& budget, Size parts) {
  const Size share = parts <= 1 ? budget : std::min(budget, random_.below(2 * budget / parts + 1));
  budget -= share;
  return share;
}

Term LiveWriter::variable(Index bound) {
  const bool mayBeFree = freeCount_ > 0 && freeShare_ > 0;
  if (mayBeFree && (bound == 0 || random_.chance(freeShare_))) {
    return Term::var(bound + leastFree_ + random_.below(freeCount_));
  }
  if (bound == 0) return combinator();
  if (bound > tuned::longestShortScope && random_.chance(tuned::nearEdgeShare)) {
    const Index power = random_.flip() ? 1 : Index{1} << random_.below(std::bit_width(bound));
    const Index offset = std::min(power - 1 + random_.below(tuned::placesAroundPower), bound - 1);
    return Term::var(random_.chance(tuned::farEndShare) ? bound - 1 - offset : offset);
  }
  return Term::var(random_.below(bound));
}

Term LiveWriter::combinator() {
  static thread_local const auto terms =
      parseTerms({R"(\0)", R"(\0)", R"(\\1)", R"(\\0)", R"(\\1 0)", R"(\\0 1)", R"(\\1 (1 0))",
                  R"(\\\0 2 1)", R"(\\\2 0 (1 0))"});
  return random_.among(terms);
}

Term LiveWriter::term(Size budget, Index bound, Role role) {
  if (!written_.empty() && random_.chance(repeatShare_)) {
    Term again = random_.among(written_);
    if (again.openness() <= (freeShare_ > 0 ? domain_.scope.under(bound) : bound)) return again;
  }
  Term made = fresh(budget, bound, role);
  if (repeatShare_ > 0 && !made.isIndex() && made.size() <= tuned::largestRepeated)
    written_.push_back(made);
  return made;
}

Term LiveWriter::fresh(Size budget, Index bound, Role role) {
  if (budget <= 1) {
    if (bound == 0) return variable(0);
    return role == Role::Value && random_.chance(tuned::wrappedVariableShare)
               ? Term::lam(variable(bound + 1))
               : variable(bound);
  }
  if (wasteShare_ > 0 && random_.chance(wasteShare_)) {
    return Term::app(Term::lam(closurecheck::shift(term(budget - 1, bound, role), 1)),
                     endlessLoop());
  }
  if (budget >= tuned::leastBudgetOfSharing && random_.chance(sharingShare_))
    return sharing(budget, bound);
  const double abstractionShare = tuned::abstractionShares.at(static_cast<std::size_t>(role));
  if (budget == 2 || random_.chance(abstractionShare)) return abstraction(budget, bound);
  if (bound == 0 ||
      random_.chance(redexShare_ + (role == Role::Head ? tuned::extraRedexShareOfHead : 0))) {
    return redex(budget, bound, role);
  }
  const Size arguments = random_.between(1, std::min(mostArguments_, budget / 2));
  const Term head = variable(bound);
  if (!random_.chance(selfShare_)) return applied(head, arguments, budget - 1, bound);
  return applied(Term::app(head, head), arguments - 1, budget - tuned::budgetOfSmallPart, bound);
}

Term LiveWriter::both(const Term& first, const Term& second, Index bound) {
  static thread_local const auto pairs = parseTerms({R"(\\\0 2 1)", R"(\\\0 2 1)", R"(\\0 1)"});
  const Term head =
      random_.chance(tuned::variableAsPairShare) ? variable(bound) : random_.among(pairs);
  return Term::app(Term::app(head, first), second);
}

Term LiveWriter::sharing(Size budget, Index bound) {
  const auto operand = [&](Index scope) {
    return term(random_.between(1, tuned::budgetOfSmallPart), scope, Role::Value);
  };
  // Something small that depends on the nearest binder.
  const auto dependent = [&](Index scope) {
    const Term other = term(budget / tuned::partsOfPattern, scope, Role::Value);
    return random_.flip() ? Term::app(Term(), other) : Term::app(other, Term());
  };
  const auto given = [&](const Term& body, Index scope) {
    return Term::app(Term::lam(body), operand(scope));
  };
  constexpr std::uint64_t ways = 4;
  const std::uint64_t way = random_.below(ways);
  if (way == 0) {
    // One subterm under two environments.
    Term shared = dependent(bound + 1);
    if (random_.flip()) shared = Term::app(variable(bound + 1), shared);
    const Term first = given(shared, bound);
    return both(first, given(shared, bound), bound);
  }
  if (way == 1) {
    // One subterm at two depths.
    const Term head = Term::var(bound > 0 ? random_.below(2) : 0);
    const Term shared = Term::app(head, variable(bound + 1));
    const Term deeper = Term::lam(shared);
    return given(both(random_.flip() ? shared : Term::lam(deeper), deeper, bound + 1), bound);
  }
  // One value, called twice: a function whose results hold its argument, or a stuck call.
  const Term first = Term::app(Term(), operand(bound + 1));
  const Term calls = both(first, Term::app(Term(), operand(bound + 1)), bound + 1);
  const Term head = freeShare_ > 0 && freeCount_ > 0 ? Term::var(bound) : variable(bound);
  const Term value =
      way == 2 ? Term::lam(Term::lam(Term::app(
                     Term::var(1), term(budget / tuned::partsOfPattern, bound + 2, Role::Any))))
               : applied(head, random_.below(tuned::longestRun - 1),
                         budget / tuned::budgetOfSmallPart, bound);
  return Term::app(Term::lam(calls), value);
}

Term LiveWriter::abstraction(Size budget, Index bound) {
  if (random_.chance(tuned::combinatorShare)) return combinator();
  return Term::lam(term(saturatingSubtract(budget, 1), bound + 1, Role::Any));
}

Term LiveWriter::redex(Size budget, Index bound, Role role) {
  const Size binders =
      random_.between(1, std::min(mostBinders_, budget / tuned::budgetOfSmallPart));
  const Size arguments =
      std::max<Size>(1, binders + random_.among(tuned::argumentsOverBinders) - 1);
  Size left = saturatingSubtract(budget, binders + arguments);
  const Size ofBody =
      random_.between(left / tuned::leastPartOfBody, left * tuned::mostQuartersOfBody / 4);
  left -= ofBody;
  Term function =
      term(ofBody, bound + binders, random_.chance(tuned::inheritedRoleShare) ? role : Role::Any);
  return applied(under(binders, std::move(function)), arguments, left + arguments, bound);
}

Term LiveWriter::applied(Term head, Size arguments, Size budget, Index bound) {
  budget = saturatingSubtract(budget, arguments);
  for (; arguments > 0; --arguments) {
    const Size share = shareOf(budget, arguments);
    head = Term::app(std::move(head), term(share, bound, Role::Value));
  }
  return head;
}

Environment LiveWriter::entries(Size count, Size budget, int nesting) {
  Environment result;
  for (; count > 0; --count) {
    const Size share = shareOf(budget, count);
    Closure next = !result.empty() && random_.chance(repeatShare_ / 2) ? result.front()
                                                                       : entry(share, nesting);
    result = Environment(std::move(next), std::move(result));
  }
  return result;
}

Closure LiveWriter::entry(Size budget, int nesting) {
  const Size count = nesting < tuned::deepestEntry && random_.chance(nestShare_ / (1 + nesting))
                         ? random_.between(1, 2)
                         : 0;
  const Size ofEntries = count == 0 ? 0 : budget / 2;
  Environment inner = entries(count, ofEntries, nesting + 1);
  Term own = term(budget - ofEntries + random_.below(tuned::budgetOfSmallPart), count, Role::Value);
  if (domain_.entries == Entries::Values && !own.isAbstraction()) {
    own = abstraction(budget - ofEntries, count);
  }
  return {std::move(own), std::move(inner)};
}

Closure LiveWriter::closure(Size budget) {
  const Size count = domain_.entries == Entries::None ? 0
                                                      : std::min(budget / tuned::budgetOfSmallPart,
                                                                 random_.among(tuned::entryCounts));
  const Size ofEntries = count == 0
                             ? 0
                             : std::min(random_.between(budget / tuned::partsOfPattern, budget / 2),
                                        tuned::mostBudgetOfEntry * count);
  Environment environment = entries(count, ofEntries, 0);
  const Term own = term(budget - ofEntries, count, Role::Head);
  if (domain_.entries != Entries::Any || !random_.chance(wasteShare_))
    return {own, std::move(environment)};
  return {closurecheck::shift(own, 1), {Closure(endlessLoop()), std::move(environment)}};
}

}  // namespace closurecheck::detail
