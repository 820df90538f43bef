#include "closurecheck/fold.h"
#include "family.h"

namespace closurecheck::faults {
namespace u_machine {

enum Fault {
  None,
  LoadsWithoutLifts,
  BetaWithoutLift,
  RVarLiftWithoutShift,
  FVarDropsRest,
  FVarAppendsBackwards,
  LambdaWithoutLift,
  LiftsOf4Bits
};

/// Takes the right step, then puts a wrong result in its place where the fault says so.
bool faultyStep(UState& state, const Plant& has) {
  const UClosure before = state.focus;
  const UClosure argument = state.stack.empty() ? UClosure() : state.stack.back();
  const std::optional<URule> rule = step(state);
  UEnvironment& after = state.focus.environment;
  if (rule == URule::LbaBet && has(BetaWithoutLift))
    after = before.environment + UEnvironment(UOperation::of(argument));
  if (rule != URule::RVarLift && rule != URule::FVar) return rule.has_value();
  const auto [first, rest] = before.environment.split();
  if (rule == URule::FVar) {
    if (has(FVarDropsRest)) after = first.closure().environment;
    if (has(FVarAppendsBackwards)) after = rest + first.closure().environment;
  } else if (has(RVarLiftWithoutShift)) {
    after = UEnvironment(first.withLifts(first.lifts() - 1)) + rest;
  } else if (has(LiftsOf4Bits)) {
    after = UEnvironment({first.withLifts((first.lifts() - 1) % 16), UOperation::shift()}) + rest;
  }
  return true;
}

Term normal(const UClosure& closure, Plant& has) {
  const Plant::Level level(has);
  UState state{closure};
  while (faultyStep(state, has)) has.tick();
  const auto& [term, operations] = state.focus;
  if (term.isAbstraction())
    return Term::lam(
        normal({term.body(), has(LambdaWithoutLift) ? operations : operations.lifted()}, has));
  Term spine = term;
  for (auto argument = state.stack.rbegin(); argument != state.stack.rend(); ++argument)
    spine = Term::app(spine, normal(*argument, has));
  return spine;
}

UClosure loadWithoutLifts(const Closure& closure) {
  return fold<UClosure>(closure, [](const Term& term, const std::vector<UClosure>& entries) {
    UEnvironment operations;
    for (const UClosure& entry : entries)
      operations = operations + UEnvironment(UOperation::of(entry));
    return UClosure{term, operations};
  });
}

}  // namespace u_machine

MachineFamily uFamily() {
  using namespace u_machine;
  return {"u",
          Strategy::Normal,
          {"none", "loads-without-lifts", "beta-without-lift", "rvarlift-without-shift",
           "fvar-drops-rest", "fvar-appends-backwards", "lambda-without-lift", "lifts-of-4-bits"},
          [](const Closure& closure, Plant& has) {
            return normal(has(LoadsWithoutLifts) ? loadWithoutLifts(closure) : loadU(closure), has);
          }};
}

laws::Step<UState> uStepWith(const std::string& fault) {
  return [has = Plant(uFamily().numberOf(fault))](UState state) {
    return u_machine::faultyStep(state, has) ? std::optional(state) : std::nullopt;
  };
}

}  // namespace closurecheck::faults
