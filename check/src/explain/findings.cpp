#include "closurecheck/detail/runners/diagnostics.h"
#include "closurecheck/detail/runners/launcher.h"
#include "explain.h"
#include "fields.h"

namespace closurecheck::detail {
namespace {

void describeAnyKind(const Witness& witness, const CaseKind& kind, Counterexample& found) {
  const Trial& trial = witness.trial;
  found.standardError = excerptOf(trial.reply.standardError);
  found.problem = trial.failure().problem;
  found.answer = trial.reply.line;
  found.replay = kind.store(*trial.asked);
  found.kind = trial.failure().kind;
  found.repeats = witness.repeats;
  for (const CasePtr& earlier : witness.earlier) found.earlier.push_back(kind.write(*earlier));
  for (const CasePtr& later : witness.later) found.later.push_back(kind.write(*later));
  found.threshold = witness.threshold;
  found.foundSize = witness.foundSize;
  found.minimal = witness.isMinimal;
  found.cleanUpTo = witness.cleanUpTo;
  found.isCutShort = found.isCutShort || witness.isCutShort;
}

}  // namespace

void completeProgram(Counterexample& found, const Trial& failed, const Plan& plan) {
  StandaloneProgram& program = found.program.value();
  if (!found.needsOtherCases()) {
    program.rewritten = failed.reply.rewritten;
  } else {
    std::vector<std::string> cases = found.earlier;
    cases.push_back(failed.kind->write(*failed.asked));
    cases.insert(cases.end(), found.later.begin(), found.later.end());
    program.text = plan.connection->fileOf(cases);
  }
  const std::vector<std::string>& tool = plan.connection->through;
  if (!tool.empty()) program.tool = withOperand(tool, program.file);
  program.command =
      withOperand(plan.command, tool.empty() ? program.file : fields::rewrittenName(program.file));
}

Report reportOfAnyKind(const Findings& findings, const CaseKind& kind, const Plan& plan,
                       Counterexample advice) {
  const Tally& tally = findings.tally;
  Report report{.verdict = findings.verdict(),
                .reason = findings.reason(),
                .limits = findings.limits,
                .trouble = findings.trouble,
                .warnings = findings.warnings,
                .seed = plan.draws.seed,
                .tests = tally.tests,
                .inconclusive = tally.inconclusive,
                .declined = tally.declined,
                .uncomparable = tally.uncomparable,
                .coverage = {.sizes = {tally.sizes.begin(), tally.sizes.end()},
                             .withBetaStep = tally.withStep,
                             .betaSteps = tally.steps,
                             .mostBetaSteps = tally.mostSteps,
                             .neverExercised = findings.missedFeatures,
                             .countedSharing = findings.counted}};
  for (const auto& [source, cases] : tally.sources) report.coverage.cases.emplace(source, cases);
  if (findings.witness)
    describeAnyKind(*findings.witness, kind, report.counterexample.emplace(std::move(advice)));
  return report;
}

}  // namespace closurecheck::detail
