#include "known_cases.h"

#include "closurecheck/detail/engine/cause.h"

#include "machine_predicate.h"
#include "minimiser.h"
#include "reproduce.h"

namespace closurecheck::detail {

std::vector<KnownFault> tryKnownCases(const std::vector<CasePtr>& cases, const Setup& setup,
                                      Steering& steering) {
  std::vector<KnownFault> faults;
  for (const CasePtr& known : cases) {
    setup.settings.hooks.report("trying the known faults", faults.size());
    const std::unique_ptr<Subject> subject = setup.subjects();
    const Trial trial = subject->askAfter({}, setup.kind.expect(known), Moment::EndOfInput);
    if (trial.verdict() == Verdict::Inconclusive) {
      setup.account->noteDoubt(
          {whyNotTested(setup.settings.knownFile, known->line, trial.whyInconclusive())});
      continue;
    }
    KnownFault& fault = faults.emplace_back(KnownFault{known->line, setup.kind.store(*known)});
    if (!trial.failed()) continue;
    std::optional<Reproduction> alone = reproduceAlone({trial}, *subject);
    // A case that a user has typed may hold much that its fault does not need. What is steered
    // round depends on this, so only the user's own bound on time can end it.
    const std::optional<double>& seconds = setup.settings.shrinkTime;
    if (alone)
      shrinkToItsNeeds(*alone, setup, noBounds, Deadline(seconds == 0 ? std::nullopt : seconds));
    const Trial& shrunk = alone ? alone->trial : trial;
    steering.add(shrunk);
    const Cause cause(shrunk);
    fault.stillFails = true;
    fault.identifier = cause.identifier();
    fault.needs = cause.inWords();
  }
  return faults;
}

std::vector<Trial> recastFailures(const Reproduction& found, const Setup& setup,
                                  const Steering& steering) {
  const Trial& shrunk = found.trial;
  // Each one that hangs would cost a time-out.
  if (shrunk.timedOut()) return {};
  std::vector<Trial> others;
  std::vector<CasePtr> coming;
  for (const CasePtr& other : setup.kind.recast(shrunk)) {
    Trial trial = setup.kind.expect(other);
    // One that a tool refuses would spoil the whole file.
    if (steering.suspects(trial)) continue;
    others.push_back(std::move(trial));
    coming.push_back(other);
  }
  const std::unique_ptr<Subject> subject = setup.subjects();
  subject->prefetch(coming);
  const auto answerOf = [](const Trial& one) { return one.actual ? one.actual->hash : 0; };
  // A refusal that names its case would otherwise take up to three starts for each.
  const std::string refusal = soughtRefusalOf(found);
  const Wait wait{.policy = TimeOutPolicy::Brief,
                  .isTentative = found.isNamedInBatch,
                  .soughtRefusal = refusal};
  std::vector<Trial> failures;
  for (Trial& trial : others) {
    subject->askInPlace(trial, wait);
    if (trial.failed() && trial.symptom() == shrunk.symptom() &&
        answerOf(trial) == answerOf(shrunk))
      failures.push_back(std::move(trial));
  }
  return failures;
}

}  // namespace closurecheck::detail
