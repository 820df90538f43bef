#include "family.h"

namespace closurecheck::faults {
namespace upsilon {

enum Fault {
  None,
  AbsWithoutLift,
  AppSkipsArgument,
  RVarKeepsIndex,
  RVarLiftWithoutShift,
  RVarLiftShiftsFirst,
  BetaLifts
};

using T = UpsilonTerm;
using Kind = UpsilonTerm::Kind;

/// Contracts the redex at the root.
T contract(const T& redex, const Plant& has) {
  const auto [rule, right] = step(redex);
  if (rule == UpsilonRule::Beta)
    return has(BetaLifts) ? T::substituted(right.body(), {redex.argument(), 1}) : right;
  const T& inner = redex.body();
  const UpsilonSubstitution s = redex.substitution();
  if (rule == UpsilonRule::Abs && has(AbsWithoutLift))
    return T::lam(T::substituted(inner.body(), s));
  if (rule == UpsilonRule::App && has(AppSkipsArgument))
    return T::app(right.function(), inner.argument());
  if (rule == UpsilonRule::RVar && has(RVarKeepsIndex)) return inner;
  if (rule == UpsilonRule::RVarLift && has(RVarLiftWithoutShift)) return right.body();
  if (rule == UpsilonRule::RVarLift && has(RVarLiftShiftsFirst)) {
    return T::substituted(T::substituted(right.body().body(), {}), right.body().substitution());
  }
  return right;
}

T contractAt(const T& term, std::uint64_t redex, UpsilonRules rules, const Plant& has) {
  const bool isApplication = term.kind() == Kind::Application;
  const T& first = isApplication ? term.function() : term.body();
  const bool isRedex = isApplication
                           ? first.kind() == Kind::Abstraction && rules == UpsilonRules::All
                           : term.kind() == Kind::Substituted && first.kind() != Kind::Substituted;
  if (isRedex && redex-- == 0) return contract(term, has);
  if (term.kind() == Kind::Abstraction) return T::lam(contractAt(first, redex, rules, has));
  UpsilonSubstitution second =
      isApplication ? UpsilonSubstitution{term.argument()} : term.substitution();
  const bool inFirst = redex < first.redexes(rules);
  if (!inFirst) second.slash = contractAt(*second.slash, redex - first.redexes(rules), rules, has);
  const T left = inFirst ? contractAt(first, redex, rules, has) : first;
  return isApplication ? T::app(left, *second.slash) : T::substituted(left, second);
}

/// Pushes substitutions in until the root is a constructor of pure terms.
T exposed(T term, Plant& has) {
  std::vector<UpsilonSubstitution> waiting;
  while (term.kind() == Kind::Substituted || !waiting.empty()) {
    has.tick();
    if (term.kind() == Kind::Substituted) {
      waiting.push_back(term.substitution());
      term = T(term.body());
    } else {
      term = contract(T::substituted(term, waiting.back()), has);
      waiting.pop_back();
    }
  }
  return term;
}

Term normal(T head, Plant& has) {
  const Plant::Level level(has);
  std::vector<T> arguments;
  for (head = exposed(head, has); head.kind() != Kind::Variable; head = exposed(head, has)) {
    if (head.kind() == Kind::Application) {
      arguments.push_back(head.argument());
      head = T(head.function());
      continue;
    }
    if (arguments.empty()) return Term::lam(normal(head.body(), has));
    head = contract(T::app(head, arguments.back()), has);
    arguments.pop_back();
  }
  Term spine = Term::var(head.index());
  for (; !arguments.empty(); arguments.pop_back())
    spine = Term::app(spine, normal(arguments.back(), has));
  return spine;
}

}  // namespace upsilon

MachineFamily upsilonFamily() {
  using namespace upsilon;
  return {"upsilon",
          Strategy::Normal,
          {"none", "abs-without-lift", "app-skips-argument", "rvar-keeps-index",
           "rvarlift-without-shift", "rvarlift-shifts-first", "beta-lifts"},
          [](const Closure& closure, Plant& has) { return normal(embed(closure), has); }};
}

laws::Rewriter rewriterWith(const std::string& fault) {
  using namespace upsilon;
  return [has = Plant(upsilonFamily().numberOf(fault))](const T& term, std::uint64_t redex,
                                                        UpsilonRules rules) {
    return contractAt(term, redex, rules, has);
  };
}

}  // namespace closurecheck::faults
