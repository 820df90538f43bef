#include <fmt/format.h>

#include <algorithm>
#include <functional>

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

std::string faultCase(const Part& part, const Counterexample& found) {
  return testCase(fmt::format("{} fault {}", titleOf(part), found.identifier), 0,
                  fmt::format(R"(<failure type="{}" message="{}">{}</failure>)", name(found.kind),
                              escaped(found.replay), escaped(Report::messageOn(found))));
}

/// One that is mended has no identifier, since it no longer shows what it needs.
std::string knownCase(const Part& part, const KnownFault& known) {
  if (!known.stillFails)
    return testCase(fmt::format("{} mended fault on line {}", titleOf(part), known.line), 0,
                    fmt::format("<system-out>{}</system-out>", escaped(known.replay)));
  return testCase(fmt::format("{} fault {}", titleOf(part), known.identifier), 0,
                  fmt::format(R"(<skipped message="known: {}"/>)", escaped(known.replay)));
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
  std::size_t tests = 0;
  std::size_t faults = 0;
  std::size_t skipped = 0;
  double seconds = 0;
  for (const Part& part : parts) {
    const Report& report = part.report;
    cases += verdictCase(part);
    for (const Counterexample& found : report.counterexamples) cases += faultCase(part, found);
    for (const KnownFault& known : report.known) cases += knownCase(part, known);
    for (const MachineLimit& limit : report.limits) cases += limitCase(part, limit);
    tests += 1 + report.counterexamples.size() + report.known.size() + report.limits.size();
    faults += report.counterexamples.size();
    skipped += report.limits.size() + std::count_if(report.known.begin(), report.known.end(),
                                                    std::mem_fn(&KnownFault::stillFails));
    seconds += report.seconds;
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n"
      "  <testsuite name=\"closurecheck\" {0} skipped=\"{1}\">\n{2}  </testsuite>\n</testsuites>\n",
      fmt::format(R"(tests="{}" failures="{}" errors="{}" time="{:.3f}")", tests,
                  countOf(Verdict::Failed) + faults, countOf(Verdict::Inconclusive), seconds),
      skipped, cases);
}

}  // namespace closurecheck::cli
