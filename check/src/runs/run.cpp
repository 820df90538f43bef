#include "run.h"

#include <cstdio>

#include "closurecheck/detail/runners/files.h"
#include "regressions.h"

namespace closurecheck::detail {

Report Run::run() {
  try {
    search();
  } catch (const Overtime&) {
    isOvertime_ = true;
    latest().interrupt("the time ran out while the check was " +
                       plan_.settings.hooks.latest->activity);
  } catch (const Cancelled&) {
    latest().interrupt();
    throw Cancelled(finish());
  } catch (const std::exception& error) {
    if (!latest().hasFault()) throw;
    mishap_ = error.what();
  }
  return finish();
}

void Run::announce() {
  if (plan_.settings.isReplay) return;
  Report early = reportOn(findings());
  early.seconds = start_.elapsed();
  if (plan_.given().onFailure) return plan_.given().onFailure(early);
  std::fputs(early.announcement().c_str(), stderr);
}

Report Run::finish() {
  const Findings all = findings();
  Report report = reportOn(all);
  report.seconds = start_.elapsed();
  std::vector<std::string>& warnings = report.warnings;
  if (!mishap_.empty())
    warnings.push_back("the work on this counterexample ended early: " + mishap_);
  std::vector<Witness> witnesses = all.further;
  if (all.witness) witnesses.insert(witnesses.begin(), *all.witness);
  const std::optional<std::string>& file = plan_.given().regressions;
  for (const Witness& witness : witnesses) {
    if (plan_.given().keepGoing)
      report.counterexamples.push_back(reportOn({{}, witness}).counterexample.value());
    try {
      if (file && (!witness.wasStored || plan_.own) && witness.earlier.empty() &&
          witness.later.empty())
        store(witness.trial, *file);
    } catch (const Error& error) {
      warnings.push_back(std::string("the counterexample was not stored: ") + error.what());
    }
  }
  if (isOvertime_ && !all.witness) report.reason += "; raise " + plan_.option("--time");
  if (all.witness && isOvertime_) {
    warnings.push_back(
        "the time ran out, so this is only the smallest case so far; give it more with " +
        plan_.option("--shrink-time"));
  } else if (all.witness && all.isInterrupted) {
    warnings.emplace_back("the check was interrupted, so this is only the smallest case so far");
  } else if ((all.witness && report.counterexample->isCutShort) ||
             std::any_of(all.further.begin(), all.further.end(),
                         [](const Witness& one) { return one.isCutShort; })) {
    warnings.push_back("shrinking, proof and hints were cut short by the clock; raise " +
                       plan_.option("--shrink-time") + ", or set it to 0 for no bound");
  }
  warnings.insert(warnings.end(), plan_.warnings.begin(), plan_.warnings.end());
  if (file && !plan_.settings.isReplay && !all.witness && !fileExists(*file))
    warnings.push_back("the regression file " + *file +
                       " does not exist; the first counterexample will create it");
  return report;
}

std::vector<CasePtr> storedCases(const CaseKind& kind, const Plan& plan) {
  const CheckOptions& given = plan.given();
  if (given.replay) return kind.load(*given.replay, "--replay", 1);
  return given.regressions ? readRegressions(*given.regressions, kind) : std::vector<CasePtr>();
}

}  // namespace closurecheck::detail
