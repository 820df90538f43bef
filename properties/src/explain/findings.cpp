#include "explain.h"
#include "runners/src/diagnostics.h"

namespace closurecheck::detail {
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

void describe(const Witness& witness, const ClosureKind& kind, Counterexample& found) {
  const Plan& plan = kind.plan();
  const Trial& trial = witness.trial;
  const ClosureCase& asked = caseOf(trial);
  const Reduction& expected = expectedOf(trial).reduction;
  found.kind = trial.failure().kind;
  found.closure = asked.closure;
  if (plan.wire.cases != Syntax() || plan.wire.dialect) found.sent = kind.write(asked);
  found.replay = kind.store(asked);
  found.expected = expected.term;
  found.actual = answerOf(trial);
  found.answer = trial.reply.line;
  found.problem = trial.failure().problem;
  if (found.kind == FailureKind::Cost) found.sharing = lossIn(trial, kind);
  if (found.kind == FailureKind::Wrong && found.actual &&
      stoppedEarly(asked, *found.actual, expected, plan.claim)) {
    found.problem = "the machine stopped part of the way through " +
                    std::to_string(expected.betaSteps) +
                    " beta-steps; if it is meant to, have it report an error, or set " +
                    plan.option("--max-steps");
  }
  found.standardError = excerptOf(trial.reply.standardError);
  found.program = kind.codec().program(
      asked, found.expected, found.answer.empty() ? "nothing: " + found.problem : found.answer);
  if (found.program) {
    found.program->command = plan.command;
    found.program->command.push_back(found.program->file);
  }
  found.repeats = witness.repeats;
  for (const CasePtr& earlier : witness.earlier) found.earlier.push_back(kind.write(*earlier));
  found.foundSize = witness.foundSize;
  found.minimal = witness.isMinimal;
  found.cleanUpTo = witness.cleanUpTo;
  found.isCutShort = found.isCutShort || witness.isCutShort;
}

}  // namespace

Report reportOf(const Findings& findings, const ClosureKind& kind, Counterexample advice) {
  const Tally& tally = findings.tally;
  Report report{.verdict = findings.verdict(),
                .seed = kind.plan().supply.seed,
                .tests = tally.tests,
                .inconclusive = tally.inconclusive,
                .declined = tally.declined,
                .coverage = {.sizes = {tally.sizes.begin(), tally.sizes.end()},
                             .withBetaStep = tally.withStep,
                             .betaSteps = tally.steps,
                             .mostBetaSteps = tally.mostSteps,
                             .neverExercised = findings.missedFeatures,
                             .countedSharing = findings.counted},
                .reason = findings.reason(),
                .warnings = findings.warnings,
                .uncomparable = tally.uncomparable,
                .limits = findings.limits,
                .trouble = findings.trouble};
  for (const auto& [source, cases] : tally.sources) report.coverage.cases.emplace(source, cases);
  countRules(tally.sample, kind.plan().claim.strategy, report.coverage);
  if (findings.witness)
    describe(*findings.witness, kind, report.counterexample.emplace(std::move(advice)));
  return report;
}

}  // namespace closurecheck::detail
