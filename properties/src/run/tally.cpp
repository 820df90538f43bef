#include "tally.h"

namespace closurecheck::detail {
namespace {

constexpr std::uint64_t mostInconclusivePerTest = 10;
constexpr std::uint64_t inconclusiveBeforeGivingUp = 200;
constexpr std::uint64_t fewestTestsInTime = 10;

}  // namespace

void Tally::count(Verdict verdict, std::uint64_t betaSteps) {
  metBetaStep_ = metBetaStep_ || betaSteps > 0;
  if (verdict == Verdict::Inconclusive) {
    ++report_.inconclusive;
    return;
  }
  ++report_.tests;
  report_.coverage.withBetaStep += betaSteps > 0 ? 1 : 0;
  report_.coverage.betaSteps += betaSteps;
  report_.coverage.mostBetaSteps = std::max(report_.coverage.mostBetaSteps, betaSteps);
}

bool Tally::isHopeless() const {
  return report_.inconclusive >
         mostInconclusivePerTest * report_.tests + inconclusiveBeforeGivingUp;
}

std::string Tally::shortfall(bool cutShort) const {
  if (report_.tests == 0 || report_.inconclusive > mostInconclusivePerTest * report_.tests)
    return "too few cases were conclusive";
  if (metBetaStep_ && report_.coverage.withBetaStep == 0)
    return "no case that takes a beta-step was conclusive";
  if (cutShort && report_.tests < fewestTestsInTime)
    return "too few cases were conclusive before the time ran out";
  return "";
}

void conclude(Report& report, std::string reason) {
  report.verdict = reason.empty() ? Verdict::Passed : Verdict::Inconclusive;
  report.reason = std::move(reason);
}

}  // namespace closurecheck::detail
