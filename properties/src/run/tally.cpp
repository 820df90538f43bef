#include "tally.h"

namespace closurecheck::detail {

void countConclusive(Report& report, std::uint64_t betaSteps) {
  ++report.tests;
  report.coverage.withBetaStep += betaSteps > 0 ? 1 : 0;
  report.coverage.betaSteps += betaSteps;
  report.coverage.mostBetaSteps = std::max(report.coverage.mostBetaSteps, betaSteps);
}

bool isHopeless(const Report& report) { return report.inconclusive > 10 * report.tests + 200; }

void concludeWithoutFailure(Report& report, bool metBetaStep, bool cutShort) {
  if (report.tests == 0 || report.inconclusive > 10 * report.tests) {
    report.reason = "too few cases were conclusive";
  } else if (metBetaStep && report.coverage.withBetaStep == 0) {
    report.reason = "no case that takes a beta-step was conclusive";
  } else if (cutShort && report.tests < 10) {
    report.reason = "too few cases were conclusive before the time ran out";
  }
  report.verdict = report.reason.empty() ? Verdict::Passed : Verdict::Inconclusive;
}

}  // namespace closurecheck::detail
