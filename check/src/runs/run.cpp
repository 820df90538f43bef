#include <algorithm>
#include <cstdio>
#include <exception>
#include <map>

#include "closurecheck/detail/engine/cause.h"
#include "closurecheck/detail/runners/diagnostics.h"
#include "closurecheck/detail/runners/files.h"
#include "closurecheck/detail/runners/launcher.h"
#include "regressions.h"
#include "report/fields.h"
#include "report/remedies.h"
#include "run.h"

namespace closurecheck::detail {

namespace {

/// Faults that differ only in their words still get identifiers of their own.
void numberAlikeFaults(std::vector<Counterexample>& faults) {
  std::map<std::string, int> seen;
  for (Counterexample& found : faults) {
    if (const int times = ++seen[found.identifier]; times > 1)
      found.identifier += "-" + std::to_string(times);
  }
}

}  // namespace

Report Run::run() {
  try {
    check();
  } catch (const Overtime&) {
    return finish(Ending::OutOfTime);
  } catch (const Cancelled&) {
    throw Cancelled(finish(Ending::Interrupted));
  } catch (const std::exception& error) {
    if (!findings_.hasFault()) throw;
    mishap_ = error.what();
    return finish(Ending::Mishap);
  }
  return finish(Ending::Whole);
}

std::vector<CasePtr> Run::storedCases() const {
  if (plan_.replay) return kind_.load(*plan_.replay, "--replay", 1);
  return plan_.regressions ? readRegressions(*plan_.regressions, kind_) : std::vector<CasePtr>();
}

/// Only the first call of the engine is given them, as it is the stored ones.
std::vector<CasePtr> Run::takeKnownCases() {
  const std::string& file = plan_.settings.knownFile;
  if (file.empty() || std::exchange(hasTakenKnownCases_, true)) return {};
  return readRegressions(file, kind_);
}

void Run::runEngine(const Setup& setup, std::vector<CasePtr> stored) {
  const auto announce = [&](const Findings& soFar) {
    const Report early = reportOn(withEarlier(soFar));
    if (plan_.onFailure) return plan_.onFailure(early);
    std::fputs(early.announcement().c_str(), stderr);
  };
  const std::vector<CasePtr> known = takeKnownCases();
  std::erase_if(stored, [&](const CasePtr& one) {
    return std::any_of(known.begin(), known.end(), [&](const CasePtr& other) {
      return kind_.store(*other) == kind_.store(*one);
    });
  });
  const AfterReplay then = plan_.own ? AfterReplay::Minimise : AfterReplay::Report;
  findings_ = withEarlier(plan_.replay ? replay(setup, std::move(stored), then)
                                       : search(setup, std::move(stored), announce, known));
  if (findings_.interruption) std::rethrow_exception(findings_.interruption);
}

Report Run::finish(Ending ending) {
  // If the engine came to its end, it was the hints that did not. A list of faults has none.
  if (ending != Ending::Whole && findings_.witness && !findings_.interruption &&
      !plan_.settings.keepsGoing)
    findings_.witness->isCutShort = true;
  Report report = reportOn(findings_);
  if (ending != Ending::Whole && !findings_.hasFault()) {
    const bool isOutOfTime = ending == Ending::OutOfTime;
    report.reason = isOutOfTime ? "the time ran out while the check was " +
                                      plan_.settings.hooks.latest->activity
                                : "the check was interrupted";
    if (findings_.witness) report.reason += " before this failure was confirmed";
    if (!findings_.witness) report.verdict = Verdict::Inconclusive;
    if (!findings_.witness && isOutOfTime) report.reason += "; raise " + plan_.option("--time");
  }

  std::vector<std::string>& warnings = report.warnings;
  std::vector<Witness> witnesses = findings_.further;
  if (findings_.witness) witnesses.insert(witnesses.begin(), *findings_.witness);
  for (const Witness& witness : witnesses) {
    if (plan_.settings.keepsGoing) report.counterexamples.push_back(counterexampleOf(witness));
    try {
      store(witness);
    } catch (const Error& error) {
      warnings.push_back(std::string("the counterexample was not stored: ") + error.what());
    }
  }
  numberAlikeFaults(report.counterexamples);
  if (findings_.witness &&
      (ending == Ending::Mishap ||
       std::any_of(witnesses.begin(), witnesses.end(), std::mem_fn(&Witness::isCutShort))))
    warnings.push_back(warningOn(ending));
  warnings.insert(warnings.end(), plan_.warnings.begin(), plan_.warnings.end());
  if (plan_.regressions && !plan_.replay && !findings_.witness && !fileExists(*plan_.regressions))
    warnings.push_back("the regression file " + *plan_.regressions +
                       " does not exist; the first counterexample will create it");
  return report;
}

/// Why the work on a counterexample is not complete.
std::string Run::warningOn(Ending ending) const {
  switch (ending) {
    case Ending::OutOfTime:
      return "the time ran out, so this is only the smallest case so far; give it more with " +
             plan_.option("--shrink-time");
    case Ending::Interrupted:
      return "the check was interrupted, so this is only the smallest case so far";
    case Ending::Mishap: return "the work on this counterexample ended early: " + mishap_;
    case Ending::Whole: break;
  }
  return "shrinking, proof and hints were cut short by the clock; raise " +
         plan_.option("--shrink-time") + ", or set it to 0 for no bound";
}

void Run::store(const Witness& witness) const {
  const bool isNew = !witness.wasStored || plan_.own;
  if (!plan_.regressions || !isNew || !witness.earlier.empty() || !witness.later.empty()) return;
  const auto add = [&](const Trial& failed) {
    addRegression(*plan_.regressions, *failed.asked,
                  std::string(name(failed.failure().kind)) + commentOn(failed), kind_);
  };
  add(witness.trial);
  for (const Trial& form : witness.forms) add(form);
}

Report Run::reportOn(const Findings& found) const {
  const Tally& tally = found.tally;
  Report report{.verdict = found.verdict(),
                .known = found.known,
                .trouble = found.trouble,
                .seed = plan_.seed,
                .tests = tally.tests,
                .inconclusive = tally.inconclusive,
                .declined = tally.declined,
                .uncomparable = tally.uncomparable,
                .coverage = {.cases = {tally.sources.begin(), tally.sources.end()},
                             .sizes = {tally.sizes.begin(), tally.sizes.end()},
                             .withBetaStep = tally.withStep,
                             .betaSteps = tally.steps,
                             .mostBetaSteps = tally.mostSteps,
                             .neverExercised = found.missedFeatures,
                             .countedSharing = found.counted}};
  addCoverage(found, report.coverage);
  for (const Remark& reason : found.reasons())
    report.reason += (report.reason.empty() ? "" : "; and ") + textOf(reason, plan_);
  for (const Remark& warning : found.warnings) report.warnings.push_back(textOf(warning, plan_));
  for (const MachineLimit& limit : found.limits) report.limits.push_back(withOption(limit, plan_));
  if (found.witness) report.counterexample = counterexampleOf(*found.witness);
  report.seconds = start_.elapsed();
  return report;
}

Counterexample Run::counterexampleOf(const Witness& witness) const {
  const Trial& trial = witness.trial;
  const Cause cause(trial);
  Counterexample found{.identifier = cause.identifier(),
                       .needs = cause.inWords(),
                       .kind = trial.failure().kind,
                       .answer = trial.reply.line,
                       .problem = problemOf(trial.failure(), plan_),
                       .standardError = excerptOf(trial.reply.standardError),
                       .replay = kind_.store(*trial.asked),
                       .repeats = witness.repeats,
                       .foundSize = witness.foundSize,
                       .minimal = witness.isMinimal,
                       .cleanUpTo = witness.cleanUpTo,
                       .isCutShort = witness.isCutShort,
                       .hints = hints_};
  for (const CasePtr& earlier : witness.earlier) found.earlier.push_back(kind_.write(*earlier));
  for (const CasePtr& later : witness.later) found.later.push_back(kind_.write(*later));
  for (const Trial& form : witness.forms) found.otherForms.push_back(kind_.store(*form.asked));
  if (witness.threshold) found.threshold = withOption(*witness.threshold, plan_);
  if (plan_.own) found.shrunk = kind_.writeAsOwn(*trial.asked, found.replay);
  describe(witness, found);
  return found;
}

void completeProgram(Counterexample& found, const Trial& failed, const Plan& plan) {
  StandaloneProgram& program = found.program.value();
  if (!found.needsOtherCases()) {
    program.rewritten = failed.reply.rewritten;
  } else {
    std::vector<std::string> cases = found.earlier;
    cases.push_back(failed.kind->write(*failed.asked));
    cases.insert(cases.end(), found.later.begin(), found.later.end());
    program.text = plan.connection->fileOf(cases, !failed.reply.wasUnguarded);
  }
  const std::vector<std::string>& tool = plan.connection->through;
  if (!tool.empty()) program.tool = withOperand(tool, program.file);
  program.command =
      withOperand(plan.command, tool.empty() ? program.file : fields::rewrittenName(program.file));
}

}  // namespace closurecheck::detail
