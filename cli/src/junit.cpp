#include <fmt/format.h>

#include <algorithm>

#include "markup.h"

namespace closurecheck::cli {
namespace {

std::string titleOf(const Part& part) {
  return part.options.empty() ? part.name : fmt::format("{} ({})", part.name, part.options);
}

std::string testCase(const std::string& title, double seconds, const std::string& body) {
  return fmt::format(
      "    <testcase classname=\"closurecheck\" name=\"{}\" time=\"{:.3f}\">\n      {}\n    "
      "</testcase>\n",
      escaped(title), seconds, body);
}

std::string verdictCase(const Part& part) {
  const Report& report = part.report;
  const std::string message = escaped(report.message());
  // A run without a verdict is an error and not a skip, which a CI system would show as green.
  const std::string body =
      report.verdict == Verdict::Passed
          ? fmt::format("<system-out>{}</system-out>", message)
          : fmt::format(
                R"(<{0} type="{1}" message="{2}">{3}</{0}>)",
                report.verdict == Verdict::Failed ? "failure" : "error",
                report.counterexample ? name(report.counterexample->kind) : name(report.verdict),
                message.substr(0, message.find('\n')), message);
  return testCase(titleOf(part), report.seconds, body);
}

std::string limitCase(const Part& part, const MachineLimit& limit) {
  return testCase(fmt::format("{} past its {} limit{}{}", titleOf(part), name(limit.dimension),
                              limit.cases.empty() ? "" : " on ", limit.cases),
                  0,
                  fmt::format(R"(<skipped message="{}"/>)",
                              escaped(fmt::format("{} past {}: {}", name(limit.dimension),
                                                  limit.largest, limit.problem))));
}

}  // namespace

std::string toJunit(const std::vector<Part>& parts) {
  const auto countOf = [&](Verdict verdict) {
    return std::count_if(parts.begin(), parts.end(),
                         [=](const Part& part) { return part.report.verdict == verdict; });
  };
  std::string cases;
  std::size_t skipped = 0;
  double seconds = 0;
  for (const Part& part : parts) {
    cases += verdictCase(part);
    for (const MachineLimit& limit : part.report.limits) cases += limitCase(part, limit);
    skipped += part.report.limits.size();
    seconds += part.report.seconds;
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n"
      "  <testsuite name=\"closurecheck\" {0} skipped=\"{1}\">\n{2}  </testsuite>\n</testsuites>\n",
      fmt::format(R"(tests="{}" failures="{}" errors="{}" time="{:.3f}")", parts.size() + skipped,
                  countOf(Verdict::Failed), countOf(Verdict::Inconclusive), seconds),
      skipped, cases);
}

}  // namespace closurecheck::cli
