#include "number_run.h"

#include "closurecheck/types.h"
#include "closures/hints.h"

namespace closurecheck::detail {

/// No strategy can be wrong, so the one option that may explain a failure is that for types.
std::vector<Hint> NumberRun::singleHintsOn(const Trial& failed, const Deadline& deadline) const {
  const Setting typed{"--typed"};
  if (isTyped(caseOf(failed).closure)) return {};
  const Trial simplest = kind_.expect(kind_.smallCase(simplestWithoutType, singleLetters));
  if (!machine_.usual(kind_)->ask(simplest, {TimeOutPolicy::Adaptive}).failed()) return {};
  const NumberKind changed(shortRunOf(plan_.with(typed), shareOfOneRun * deadline.remaining()));
  if (!passesShortRun(changed, machine_.guarded, findings_.bounds)) return {};
  return {{vanishesWith, plan_.option(typed.flag), typed.flag}};
}

void NumberRun::describe(const Witness& witness, Counterexample& found) const {
  const Trial& trial = witness.trial;
  const ClosureCase& asked = caseOf(trial);
  found.closure = asked.closure;
  found.expected = expectedOf(trial).reduction.term;
  found.failedNumber = {textWithLiterals(asked.closure.term(), *plan_.arithmetic), asked.size,
                        numberOf(*trial.expected).number};
  if (trial.actual) found.failedNumber->actual = numberOf(*trial.actual).number;
  const bool hasOperations = censusOf(asked.closure.term()).operations > 0;
  if (plan_.target == Target::Command) found.sent = kind_.write(asked);
  // The machine's own text is best, where it has names and is not that of our operator.
  if (kind_.codec().sendsNames() && (plan_.target == Target::Command || !hasOperations))
    found.failedNumber->text = kind_.write(asked);
}

std::string NumberRun::commentOn(const Trial& failed) const {
  constexpr std::size_t widestCase = 200;
  return "; expected " + kind_.expectedText(failed) + " of " +
         cut(textWithLiterals(caseOf(failed).closure.term(), *plan_.arithmetic), widestCase);
}

}  // namespace closurecheck::detail
