// A few rounds of rewriting, each of which keeps the normal form, before the oracle evaluates.

#include "closurecheck/substitution.h"
#include "source.h"

namespace closurecheck::faults {
namespace optimiser {

enum Fault {
  None,
  EtaWithoutCheck,
  DeadArgumentNotRenumbered,
  FloatedArgumentNotShifted,
  InnerLetShiftsParameter,
  UsesMissedUnderTwoBinders,
  CommonArgumentUnderBinder,
  LastParameterDroppedEarly,
};

constexpr int rounds = 2;
constexpr Size largestCopied = 6;

class Optimiser {
 public:
  explicit Optimiser(Plant& has) : has_(has) {}

  Term run(Term term) {
    for (int round = 0; round < rounds; ++round) term = simplified(term);
    const Reduction result = reduce(term, Strategy::Normal, {.fuel = 20'000, .work = 2'000'000});
    has_.tick(result.finished() ? result.betaSteps : Plant::fuel);
    return result.term;
  }

 private:
  Size usesOf(Index index, const Term& term, Index binders = 0) {
    const Plant::Level level(has_);
    if (term.openness() <= index) return 0;
    if (has_(UsesMissedUnderTwoBinders) && binders > 2) return 0;
    if (term.isIndex()) return term.index() == index ? 1 : 0;
    if (term.isAbstraction()) return usesOf(index + 1, term.body(), binders + 1);
    return usesOf(index, term.function(), binders) + usesOf(index, term.argument(), binders);
  }

  /// Takes away the nearest binder, which `term` must not use.
  static Term lowered(const Term& term) { return substitute(term, Term()); }

  Term simplified(const Term& term) {
    const Plant::Level level(has_);
    if (term.isIndex()) return term;
    if (term.isAbstraction()) return Term::lam(simplified(term.body()));
    const Term function = simplified(term.function());
    const Term argument = simplified(term.argument());
    if (function.isAbstraction()) return simplifiedLet(function.body(), argument);
    if (function.isRedex()) return floated(function, argument);
    if (function.isApplication() && argument.isApplication()) return shared(function, argument);
    return Term::app(function, argument);
  }

  Term simplifiedLet(const Term& body, const Term& value) {
    const Size uses = usesOf(0, body);
    if (uses == 0) return has_(DeadArgumentNotRenumbered) ? body : lowered(body);
    if (body.isApplication() && body.argument() == Term::var(0)) {
      if (uses == 1 || has_(EtaWithoutCheck)) return Term::app(lowered(body.function()), value);
    }
    if (uses == 1 || value.size() <= largestCopied) return substitute(body, value);
    if (!value.isRedex()) return Term::app(Term::lam(body), value);
    // (\B) ((\V) W) becomes (\(\B) V) W.
    Term function = shift(Term::lam(body), 1);
    if (has_(InnerLetShiftsParameter)) function = Term::lam(shift(body, 1));
    return Term::app(Term::lam(Term::app(function, value.function().body())), value.argument());
  }

  /// (\B) V A becomes (\B A) V.
  Term floated(const Term& let, const Term& argument) {
    const Term& body = let.function().body();
    if (has_(LastParameterDroppedEarly) && body.isAbstraction() && body.body().isAbstraction() &&
        usesOf(0, body.body()) == 0)
      return let;
    Term moved = shift(argument, 1);
    if (has_(FloatedArgumentNotShifted)) moved = argument;
    return Term::app(Term::lam(Term::app(body, moved)), let.argument());
  }

  /// F A A becomes (\F 0 0) A.
  Term shared(const Term& call, const Term& argument) {
    const Term head = shift(call.function(), 1);
    if (has_(CommonArgumentUnderBinder) && call.argument() == Term::lam(argument))
      return Term::app(Term::lam(Term::app(Term::app(head, Term::lam(Term::var(1))), Term())),
                       argument);
    if (call.argument() != argument) return Term::app(call, argument);
    return Term::app(Term::lam(Term::app(Term::app(head, Term::var(0)), Term::var(0))), argument);
  }

  Plant& has_;
};

}  // namespace optimiser

MachineFamily optimiserFamily() {
  using namespace optimiser;
  return {
      "optimiser",
      Strategy::Normal,
      {"none", "eta-without-check", "dead-argument-not-renumbered", "floated-argument-not-shifted",
       "inner-let-shifts-parameter", "uses-missed-under-two-binders",
       "common-argument-under-binder", "last-parameter-dropped-early"},
      [](const Closure& closure, Plant& has) { return Optimiser(has).run(asCall(closure)); }};
}

}  // namespace closurecheck::faults
