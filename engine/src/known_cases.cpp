#include "known_cases.h"

#include <algorithm>

#include "closurecheck/detail/engine/cause.h"
#include "machine_predicate.h"
#include "minimiser.h"
#include "reproduce.h"

namespace closurecheck::detail {
namespace {

/// A case that a user has typed may hold much that its fault does not need. It must gain nothing on
/// the way, or it could become the case of another fault, which would then be excused.
Trial shrunkToItsNeeds(Reproduction found, const Setup& setup) {
  const CaseKind& kind = setup.kind;
  const Traits given = kind.traitsOf(found.trial);
  const std::unique_ptr<Subject> subject = subjectToShrink(found, setup);
  subject->setAside([&](const Trial& failed) {
    const Traits needs = kind.needsOf(failed);
    return !std::includes(given.begin(), given.end(), needs.begin(), needs.end());
  });
  shrinkKnown(found, *subject, setup.settings);
  return found.trial;
}

}  // namespace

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
    const std::optional<Reproduction> alone = reproduceAlone({trial}, *subject);
    const Trial shrunk = alone ? shrunkToItsNeeds(*alone, setup) : trial;
    steering.add(shrunk);
    const Cause cause(shrunk);
    fault.stillFails = true;
    fault.identifier = cause.identifier();
    fault.needs = cause.inWords();
  }
  return faults;
}

std::vector<Trial> recastFailures(const Trial& shrunk, const Setup& setup) {
  // Each one that hangs would cost a time-out.
  const std::vector<CasePtr> others =
      shrunk.timedOut() ? std::vector<CasePtr>() : setup.kind.recast(shrunk);
  const std::unique_ptr<Subject> subject = setup.subjects();
  subject->prefetch(others);
  const auto answerOf = [](const Trial& one) { return one.actual ? one.actual->hash : 0; };
  std::vector<Trial> failures;
  for (const CasePtr& other : others) {
    Trial trial = subject->ask(setup.kind.expect(other), {TimeOutPolicy::Brief});
    if (trial.failed() && trial.symptom() == shrunk.symptom() &&
        answerOf(trial) == answerOf(shrunk))
      failures.push_back(std::move(trial));
  }
  return failures;
}

}  // namespace closurecheck::detail
