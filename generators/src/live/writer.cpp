#include "writer.h"

#include <array>

#include "closurecheck/parse.h"

namespace closurecheck::detail {

LiveWriter::LiveWriter(const Domain& domain, Random& random)
    : domain_(domain),
      random_(random),
      redexShare_(0.15 + 0.5 * random.unit()),
      freeShare_(random.among(std::array{0.0, 0.1, 0.2, 0.4})),
      repeatShare_(random.among(std::array{0.0, 0.1, 0.3})),
      selfShare_(random.among(std::array{0.0, 0.0, 0.25})),
      nestShare_(random.among(std::array{0.1, 0.4, 0.8})),
      mostBinders_(random.between(1, 4)),
      mostArguments_(random.between(1, 4)),
      freeCount_(std::min(domain.scope.bound(), random.between(1, 4))) {}

void LiveWriter::freeFrom(Index least) {
  leastFree_ = least;
  freeCount_ = 4;
  freeShare_ = 0.4;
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
  // In a long scope, faults hide at its two ends.
  if (bound > 6 && random_.chance(0.75)) {
    const Index offset = random_.below(random_.between(1, 6));
    return Term::var(random_.chance(0.7) ? bound - 1 - offset : offset);
  }
  return Term::var(random_.below(bound));
}

Term LiveWriter::combinator() {
  static const std::array terms{
      parseTerm(R"(\0)"),        parseTerm(R"(\0)"),       parseTerm(R"(\\1)"),
      parseTerm(R"(\\0)"),       parseTerm(R"(\\1 0)"),    parseTerm(R"(\\0 1)"),
      parseTerm(R"(\\1 (1 0))"), parseTerm(R"(\\\0 2 1)"), parseTerm(R"(\\\2 0 (1 0))")};
  return random_.among(terms);
}

Term LiveWriter::term(Size budget, Index bound, Role role) {
  if (!written_.empty() && random_.chance(repeatShare_)) {
    Term again = random_.among(written_);
    if (again.openness() <= (freeShare_ > 0 ? domain_.scope.under(bound) : bound)) return again;
  }
  Term made = fresh(budget, bound, role);
  if (repeatShare_ > 0 && !made.isIndex() && made.size() <= 16) written_.push_back(made);
  return made;
}

Term LiveWriter::fresh(Size budget, Index bound, Role role) {
  if (budget <= 1) {
    return role == Role::Value && random_.chance(0.3) ? Term::lam(variable(bound + 1))
                                                      : variable(bound);
  }
  const double abstractionShare = role == Role::Value ? 0.65 : role == Role::Head ? 0.1 : 0.3;
  if (budget == 2 || random_.chance(abstractionShare)) return abstraction(budget, bound);
  if (bound == 0 || random_.chance(redexShare_ + (role == Role::Head ? 0.2 : 0))) {
    return redex(budget, bound, role);
  }
  const Size arguments = random_.between(1, std::min(mostArguments_, budget / 2));
  const Term head = variable(bound);
  if (!random_.chance(selfShare_)) return applied(head, arguments, budget - 1, bound);
  return applied(Term::app(head, head), arguments - 1, budget - 3, bound);
}

Term LiveWriter::abstraction(Size budget, Index bound) {
  if (random_.chance(0.05)) return combinator();
  return Term::lam(term(saturatingSubtract(budget, 1), bound + 1, Role::Any));
}

Term LiveWriter::redex(Size budget, Index bound, Role role) {
  const Size binders = random_.between(1, std::min(mostBinders_, budget / 3));
  // Now and then one argument too few or too many.
  const Size arguments = std::max<Size>(1, binders + random_.among(std::array{0, 1, 1, 1, 2}) - 1);
  Size left = saturatingSubtract(budget, binders + arguments);
  const Size ofBody = random_.between(left / 3, left * 3 / 4);
  left -= ofBody;
  Term function = term(ofBody, bound + binders, random_.chance(0.6) ? role : Role::Any);
  for (Size i = 0; i < binders; ++i) function = Term::lam(std::move(function));
  return applied(std::move(function), arguments, left + arguments, bound);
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
  const Size count =
      nesting < 4 && random_.chance(nestShare_ / (1 + nesting)) ? random_.between(1, 2) : 0;
  const Size ofEntries = count == 0 ? 0 : budget / 2;
  Environment inner = entries(count, ofEntries, nesting + 1);
  Term own = term(budget - ofEntries, count, Role::Value);
  if (domain_.entries == Entries::Values && !own.isAbstraction()) {
    own = abstraction(budget - ofEntries, count);
  }
  return {std::move(own), std::move(inner)};
}

Closure LiveWriter::closure(Size budget) {
  const Size count =
      domain_.entries == Entries::None
          ? 0
          : std::min(budget / 3, random_.among(std::array<Size, 8>{0, 1, 1, 2, 2, 3, 4, 6}));
  const Size ofEntries =
      count == 0 ? 0 : std::min(random_.between(budget / 5, budget / 2), 8 * count);
  Environment environment = entries(count, ofEntries, 0);
  return {term(budget - ofEntries, count, Role::Head), std::move(environment)};
}

}  // namespace closurecheck::detail
