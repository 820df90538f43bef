#include <fmt/core.h>

#include <algorithm>

#include "markup.h"

namespace closurecheck::cli {
namespace {

std::string testCase(const Part& part) {
  const Report& report = part.report;
  const std::string message = escaped(report.message(part.replay));
  // A run without a verdict is an error and not a skip, which a CI system would show as green.
  const std::string body =
      report.verdict == Verdict::Passed
          ? fmt::format("<system-out>{}</system-out>", message)
          : fmt::format(
                R"(<{0} type="{1}" message="{2}">{3}</{0}>)",
                report.verdict == Verdict::Failed ? "failure" : "error",
                report.counterexample ? name(report.counterexample->kind) : name(report.verdict),
                message.substr(0, message.find('\n')), message);
  return fmt::format(
      "    <testcase classname=\"closurecheck\" name=\"{}\" time=\"{:.3f}\">\n      {}\n    "
      "</testcase>\n",
      escaped(part.name), part.seconds, body);
}

}  // namespace

std::string toJunit(const std::vector<Part>& parts) {
  const auto countOf = [&](Verdict verdict) {
    return std::count_if(parts.begin(), parts.end(),
                         [=](const Part& part) { return part.report.verdict == verdict; });
  };
  std::string cases;
  for (const Part& part : parts) cases += testCase(part);
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n  <testsuite "
      "name=\"closurecheck\" {0}>\n{1}"
      "  </testsuite>\n</testsuites>\n",
      fmt::format(R"(tests="{}" failures="{}" errors="{}")", parts.size(), countOf(Verdict::Failed),
                  countOf(Verdict::Inconclusive)),
      cases);
}

}  // namespace closurecheck::cli
