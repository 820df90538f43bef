
#include <algorithm>

#include "closurecheck/detail/text.h"
#include "closurecheck/program_text.h"
#include "report/fields.h"

namespace closurecheck::detail::fields {
namespace {

std::string shownOutput(const programs::Output& output) {
  return output.empty() ? "nothing" : cut(programs::textOf(output), widestValue);
}

std::string firstDifferenceOf(const programs::Output& expected, const programs::Output& actual) {
  const auto [wanted, given] =
      std::mismatch(expected.begin(), expected.end(), actual.begin(), actual.end());
  return "at number " + std::to_string(wanted - expected.begin() + 1) + ": expected " +
         (wanted == expected.end() ? "no more" : std::to_string(*wanted)) + ", found " +
         (given == actual.end() ? "no more" : std::to_string(*given));
}

}  // namespace

void writeFailedProgram(std::ostream& out, const Counterexample& found) {
  constexpr std::size_t easyToCompare = 4;
  const FailedProgram& failed = *found.failedProgram;
  if (!found.program) field(out, "program", shortened(failed.indented));
  field(out, "sent as", cut(found.sent, widestValue));
  field(
      out, "size",
      countOf(found.size(), "node") +
          (found.foundSize > found.size() ? " (shrunk from " + std::to_string(found.foundSize) + ")"
                                          : ""));
  field(out, "idioms", wrapped(failed.idioms));
  field(out, "expected", shownOutput(failed.expected));
  if (failed.actual) {
    field(out, "actual", shownOutput(*failed.actual));
    if (failed.expected.size() > easyToCompare && failed.actual != failed.expected)
      field(out, "differs", firstDifferenceOf(failed.expected, *failed.actual));
  } else if (found.kind != FailureKind::Error) {
    field(out, "answered", cut(found.answer, widestValue));
  }
}

void writeProgramCoverage(std::ostream& out, const ProgramCoverage& coverage) {
  if (coverage.tests > 0)
    field(out, "programs",
          std::to_string(coverage.tests) + ", with sizes from " +
              sizesOf(coverage.sizes, coverage.tests));
  std::string lines;
  const std::size_t width = std::to_string(coverage.tests).size();
  for (const auto& [event, count] : coverage.did) {
    const std::string number = std::to_string(count);
    if (count > 0)
      lines.append(width - number.size(), ' ')
          .append(number)
          .append(" ")
          .append(event)
          .append("\n");
  }
  field(out, "of which", lines);
  field(out, "left out", name(coverage.without));
}

}  // namespace closurecheck::detail::fields
