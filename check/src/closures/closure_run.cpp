#include "closure_run.h"

#include <algorithm>

#include "closurecheck/print.h"
#include "closurecheck/read_back.h"
#include "hints.h"
#include "report/fields.h"

namespace closurecheck::detail {

std::vector<CasePtr> ClosureRun::storedClosures() const {
  constexpr std::size_t widestShown = 100;
  std::vector<CasePtr> stored = storedCases();
  if (!plan_.replay) return stored;
  if (stored.empty()) throw ParseError("--replay", {}, "expected a term or a closure");
  const Closure& closure = caseOf(*stored[0]).closure;
  const Domain& domain = plan_.draws.domain;
  if (domain.contains(closure)) return stored;
  throw InvalidArgument(abbreviate(closure, widestShown) + " is not among the " +
                        name(domain.family()) +
                        (domain.entries == Entries::Values ? " whose entries are values" : "") +
                        " that this check gives a machine");
}

void ClosureRun::checkClosures(std::vector<CasePtr> stored) {
  runEngine(setupOf(machine_.usual, kind_), std::move(stored));
  if (findings_.witness && machine_.guarded && !plan_.settings.keepsGoing) explainWitness();
}

std::vector<Hint> ClosureRun::singleHintsOn(const Trial& failed, const Deadline& deadline) const {
  return hintsOn(failed, machine_, kind_, findings_.bounds, deadline);
}

void ClosureRun::explainWitness() {
  // To try options costs a command many starts, and a function next to nothing.
  const std::uint64_t veryFirstCases = plan_.target == Target::Command ? 10 : mixture::openingSlots;
  Witness& witness = findings_.witness.value();
  const ShrinkClock& clock = findings_.clock.value();
  const Trial& trial = witness.trial;
  // After too high a cost the answer was right, so the options fit.
  if (witness.repeats != Repeats::Alone || trial.failedAs(FailureKind::Cost)) return;
  const bool neverAnswered = trial.timedOut() && (trial.asked->size <= 2 || trial.isProved());
  if (!neverAnswered && witness.until == Moment::Answer) {
    const Deadline deadline = clock.upTo();
    hints_ = singleHintsOn(trial, deadline);
    if (deadline.hasPassed()) witness.isCutShort = true;
  }

  // Stepping happens in this process, so it must not repeat a crash.
  const bool isSafe = (trial.failedAs(FailureKind::Wrong) || trial.failedAs(FailureKind::Error)) &&
                      trial.failure().sign != Failed::Sign::Fatal;
  const Closure& closure = caseOf(trial).closure;
  if (plan_.stepper && isSafe) wrongStep_ = findWrongStep(closure, plan_.stepper, plan_.claim);

  if (!findOptions_ || findings_.tally.tests > veryFirstCases || plan_.replay) return;
  // A machine may echo a case without reading it.
  const bool isUnderstood = findings_.tally.tests > 1 && trial.actual &&
                            (plan_.arithmetic || answerOf(trial) != readBack(closure));
  // Wrong options are the likeliest cause of a failure at once, so this always gets some time.
  const Deadline deadline(std::max(clock.upTo().remaining(), clock.extra().remaining()));
  const auto hint = findOptions_(machine_, plan_, findings_.bounds, isUnderstood, deadline);
  // Options under which the machine still fails must not displace one under which it passes.
  if (hint && (hints_.empty() || hint->words == vanishesWith)) hints_.push_back(*hint);
}

// What a report says of closures.

namespace {

Reference machineToCount(Strategy strategy) {
  for (const Reference machine : {Reference::Krivine, Reference::Cek}) {
    if (hasStrategy(machine, strategy)) return machine;
  }
  return Reference::U;
}

/// A reference machine costs as much as the rest of a case, so only a sample counts rules.
void countRules(const std::vector<CasePtr>& sample, Strategy strategy, Coverage& coverage) {
  constexpr Limits limits{.work = 10'000};
  if (sample.empty()) return;
  const Reference machine = machineToCount(strategy);
  const Strategy followed = hasStrategy(machine, strategy) ? strategy : strategyFor(machine);
  for (const std::string_view rule : rulesOf(machine, followed))
    coverage.rules.emplace_back(rule, 0);
  for (const CasePtr& one : sample) {
    const MachineRun result = run(machine, caseOf(*one).closure, {followed, limits});
    for (std::size_t i = 0; i < coverage.rules.size(); ++i)
      coverage.rules[i].second += result.ruleCounts[i];
  }
  coverage.rulesSample = sample.size();
}

LostSharing lossIn(const Trial& trial, const ClosureKind& kind) {
  const Profile profile = expectedOf(trial).profile.value();
  LostSharing loss{profile.byNeed, profile.byName, trial.countedSteps};
  if (loss.byMachine) {
    loss.repeated = likelyRepeated(caseOf(trial).asSent(), kind.plan().claim.strategy,
                                   *loss.byMachine - loss.byNeed);
  }
  return loss;
}

/// A name that the case has bound is a variable that got loose, which is a plain fault.
std::vector<std::string> unknownNamesIn(const Trial& trial, const ClosureKind& kind) {
  const auto* answered = std::get_if<Answered>(&trial.reply.response);
  if (answered == nullptr || kind.plan().target != Target::Command) return {};
  const std::set<std::string> sent = wordsOf(kind.write(*trial.asked));
  std::vector<std::string> names;
  for (const auto& [index, name] : kind.codec().parse(answered->text, caseOf(trial)).unknownNames) {
    if (!sent.contains(name)) names.push_back(name);
  }
  return names;
}

Hint hintOnNames(const std::vector<std::string>& unknown) {
  return {"the answer has names that the case lacks: " +
          cut(joined(unknown, " "), fields::widestValue) +
          "\nif they stand for terms, give those in a dialect's [answer.definitions];"
          "\nif they say that it gave up, give them as answer.declined; `closurecheck detect` "
          "drafts both"};
}

}  // namespace

void ClosureRun::addCoverage(const Findings& found, Coverage& coverage) const {
  countRules(found.tally.sample, plan_.claim.strategy, coverage);
}

void ClosureRun::describe(const Witness& witness, Counterexample& found) const {
  const Trial& trial = witness.trial;
  const ClosureCase& asked = caseOf(trial);
  const Reduction& expected = expectedOf(trial).reduction;
  found.closure = asked.closure;
  if (plan_.format.cases != Syntax() || plan_.dialect) found.sent = kind_.write(asked);
  found.wrongStep = wrongStep_;
  found.expected = expected.term;
  found.actual = answerOf(trial);
  found.unknownNames = unknownNamesIn(trial, kind_);
  if (!found.unknownNames.empty()) found.hints.push_back(hintOnNames(found.unknownNames));
  if (found.kind == FailureKind::Cost) found.sharing = lossIn(trial, kind_);
  if (found.kind == FailureKind::Wrong && found.actual &&
      stoppedEarly(asked, *found.actual, expected, plan_.claim)) {
    found.problem = "the machine stopped part of the way through " +
                    std::to_string(expected.betaSteps) +
                    " beta-steps; if it is meant to, have it report an error, or set " +
                    plan_.option("--max-steps");
  }
  if (!plan_.dialect || !plan_.dialect->isOfLanguage()) return;
  const std::string printed = found.answer.empty() ? "nothing: " + found.problem : found.answer;
  const StandaloneFile file = kind_.codec().standaloneFile(asked, found.expected, printed);
  found.program = {.file = "counterexample" + plan_.connection->extension,
                   .text = file.text,
                   .shouldPrint = file.shouldPrint,
                   .prints = printed};
  completeProgram(found, trial, plan_);
}

std::string ClosureRun::commentOn(const Trial& failed) const {
  constexpr std::size_t widestExpected = 60;
  return " under " + std::string(name(plan_.claim.strategy)) + "; expected " +
         abbreviate(expectedOf(failed).reduction.term, widestExpected);
}

}  // namespace closurecheck::detail
