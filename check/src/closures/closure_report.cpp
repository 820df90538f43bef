#include <iomanip>
#include <ostream>
#include <sstream>

#include "closurecheck/detail/inspect.h"
#include "closurecheck/detail/text.h"
#include "closurecheck/print.h"
#include "report/fields.h"

namespace closurecheck::detail::fields {

namespace {

std::string minimality(const Counterexample& found) {
  if (found.repeats != Repeats::Alone) return "";
  std::string text = "not proved minimal";
  if (found.minimal) {
    text =
        found.failedNumber ? "minimal: no smaller case fails" : "minimal: no smaller closure fails";
  } else if (found.cleanUpTo > 0) {
    text += ": none up to size " + std::to_string(found.cleanUpTo) + " fails";
  }
  if (found.foundSize <= found.size()) return ", " + text;
  return ", " + text + " (shrunk from size " + std::to_string(found.foundSize) + ")";
}

void writeLoss(std::ostream& out, const LostSharing& loss) {
  field(out, "beta-steps",
        std::to_string(loss.byNeed) + " by need, " + (loss.byName == unbounded ? "over " : "") +
            std::to_string(loss.byName) + " by name" +
            (loss.byMachine ? ", " + std::to_string(*loss.byMachine) + " by the machine" : ""));
  if (loss.repeated)
    field(out, "likely cause",
          "the argument " + abbreviate(*loss.repeated, widestValue) +
              " was evaluated more than once");
  if (loss.byMachine.value_or(0) > loss.byName)
    field(out, "note", "that is more than by name: count only beta-steps, from 0 for each case");
  if (!loss.context) return;
  field(out, "tower",
        countOf(loss.height, "level") + " of " + abbreviate(*loss.context, widestValue) +
            ", where the free index is the level below");
  constexpr std::size_t mostTimes = 5;
  std::ostringstream times;
  times << std::setprecision(2);
  const std::size_t first = saturatingSubtract(loss.times.size(), mostTimes);
  for (std::size_t i = first; i < loss.times.size(); ++i)
    times << (i > first ? ", " : "") << loss.times[i].seconds << " s at height "
          << loss.times[i].height;
  field(out, "growth", times.str());
}

}  // namespace

void writeClosureCoverage(std::ostream& out, const Coverage& coverage, std::uint64_t tests) {
  field(out, "sizes", sizesOf(coverage.sizes, tests));
  field(out, "beta-steps",
        countOf(coverage.withBetaStep, "case") +
            " took some: " + std::to_string(coverage.betaSteps) + " in all, at most " +
            std::to_string(coverage.mostBetaSteps));
  if (coverage.rulesSample > 0) {
    field(out, "rules fired",
          listed(coverage.rules) + " (in " + countOf(coverage.rulesSample, "case") + ")");
  }
  if (coverage.countedSharing + coverage.towers > 0) {
    field(out, "sharing",
          countOf(coverage.countedSharing, "counted case") + " needed it, and " +
              countOf(coverage.towers, "tower") + " came back in time");
  }
}

void writeFailedClosure(std::ostream& out, const Counterexample& found) {
  field(out, "closure", abbreviate(found.closure, widestValue));
  field(out, "with names", abbreviate(found.closure, widestValue, {Notation::Named}));
  field(out, "sent as", cut(found.sent, widestValue));
  field(out, "size", std::to_string(found.closure.size()) + minimality(found));
  field(out, "expected", abbreviate(found.expected, widestValue));
  const bool isOwnError = found.kind == FailureKind::Error && found.answer.starts_with('!');
  if (!isOwnError) field(out, "answered", cut(found.answer, widestValue));
  if (found.actual) field(out, "actual", abbreviate(*found.actual, widestValue));
  if (found.actual && *found.actual != found.expected && !found.sharing) {
    field(out, "differs", firstDifference(found.expected, *found.actual));
  }
  if (found.sharing) writeLoss(out, *found.sharing);
}

void writeFailedNumber(std::ostream& out, const Counterexample& found) {
  const FailedNumber& failed = *found.failedNumber;
  field(out, "case", cut(failed.text, widestValue));
  if (found.sent != failed.text) field(out, "sent as", cut(found.sent, widestValue));
  field(out, "size", countOf(failed.nodes, "node") + minimality(found));
  field(out, "expected", std::to_string(failed.expected));
  const std::string actual = failed.actual ? std::to_string(*failed.actual) : "";
  if (found.kind != FailureKind::Error && found.answer != actual)
    field(out, "answered", cut(found.answer, widestValue));
  field(out, "actual", actual);
}

void writeWrongStep(std::ostream& out, const WrongStep& step) {
  const auto shown = [](const Snapshot& state) {
    return state.state + "\ndenotes " + abbreviate(state.denotes, widestValue);
  };
  field(out, "wrong step", "step " + std::to_string(step.number) + " " + step.problem);
  field(out, "  before", shown(step.before));
  if (step.after) field(out, "  after", shown(*step.after));
}

}  // namespace closurecheck::detail::fields
