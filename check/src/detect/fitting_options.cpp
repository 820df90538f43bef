// The options that fit a machine which fails at once, as a hint of its check.

#include <algorithm>

#include "closures/hints.h"
#include "inquiry.h"
#include "numbers/number_kind.h"

namespace closurecheck::detail {
namespace {

std::optional<Guess> fitOfCommand(Inquiry& inquiry, const ClosurePlan& plan, bool isUnderstood) {
  Guess given = Guess().with(Setting{"--syntax", name(plan.format.cases)});
  if (plan.arithmetic) given = given.with(forNumbers);
  if (!plan.arithmetic && plan.format.input == Input::Term)
    given = given.with(Setting{"--input", "term"});
  inquiry.favourite = given;
  if (isUnderstood) inquiry.notation = plan.format.cases.notation;
  const std::optional<Guess> contact = firstContact(inquiry).fit;
  return contact ? withSemantics(inquiry, *contact) : std::nullopt;
}

/// What a function's check has been told, of all that its answers can show.
Guess claimsOf(const ClosurePlan& plan) {
  const Scope scope = plan.draws.domain.scope;
  Guess given = Guess()
                    .with(Setting{"--strategy", std::string(name(plan.claim.strategy))})
                    .with(Setting{"--compare", std::string(name(plan.claim.compare))});
  if (scope.isClosed()) given = given.with(Setting{"--closed"});
  if (scope.isTyped()) given = given.with(Setting{"--typed"});
  return plan.format.input == Input::Term ? given.with(Setting{"--input", "term"}) : given;
}

/// Options that only widen the class cannot be what makes a failure go.
bool mayExplain(const ClosurePlan& changed, const ClosurePlan& plan) {
  const Scope scope = plan.draws.domain.scope;
  return changed.claim.strategy != plan.claim.strategy ||
         changed.claim.compare > plan.claim.compare || changed.format.cases != plan.format.cases ||
         changed.format.answers != plan.format.answers ||
         changed.format.input > plan.format.input || changed.format.names > plan.format.names ||
         changed.arithmetic.has_value() != plan.arithmetic.has_value() ||
         (changed.runner.oneShot && !plan.runner.oneShot) ||
         (changed.draws.domain.scope.isTyped() && !scope.isTyped()) ||
         changed.draws.domain.scope.bound() < scope.bound();
}

}  // namespace

std::optional<Hint> fittingOptions(const Machine& machine, const ClosurePlan& plan,
                                   const Extent& bounds, bool isUnderstood,
                                   const Deadline& deadline) {
  constexpr double secondsOfRun = 2;
  plan.settings.hooks.report("looking for options that fit", 0);
  const bool isCommand = plan.target == Target::Command;
  Inquiry inquiry{.command = plan.command,
                  .startTimeout = std::min(plan.runner.startTimeout, deadline.remaining() / 2),
                  .log = {},
                  .cancel = plan.cancel,
                  .deadline = deadline,
                  .triesDialects = false,
                  .target = plan.target,
                  .function = isCommand ? nullptr : machine.guarded};
  const std::optional<Guess> fit = isCommand ? fitOfCommand(inquiry, plan, isUnderstood)
                                             : fitOfFunction(inquiry, claimsOf(plan));
  if (!fit) return std::nullopt;
  if (!fit->keys.empty()) return Hint{"it needs a dialect, which `closurecheck detect` can draft"};
  const ClosurePlan changed = inquiry.planOf(*fit);
  if (!mayExplain(changed, plan)) return std::nullopt;
  // The type of a function says what it takes.
  const Guess shown = isCommand ? *fit : fit->without("--input");
  Hint hint{vanishesWith, shown.line(plan.optionStyle), shown.line(OptionStyle::CommandLine), true};
  const double seconds = std::min(secondsOfRun, shareOfOneRun * deadline.remaining());
  if (passesShortRun(*kindOf(shortRunOf(changed, seconds)), inquiry.machineUnder(changed), bounds))
    return hint;
  // A machine can have a fault as well, which the wrong options would hide behind a false one.
  if (changed.claim.strategy == plan.claim.strategy &&
      changed.arithmetic.has_value() == plan.arithmetic.has_value())
    return std::nullopt;
  hint.words =
      "a short run fails with the options that fit its simplest answers too, but look for the "
      "fault with ";
  return hint;
}

}  // namespace closurecheck::detail
