#include "results.h"

#include <fmt/format.h>

#include <algorithm>

namespace closurecheck::cli {

const Part& decisivePart(const std::vector<Part>& parts) {
  for (const Verdict verdict : {Verdict::Failed, Verdict::Inconclusive}) {
    for (const Part& part : parts) {
      if (part.report.verdict == verdict) return part;
    }
  }
  return *std::min_element(parts.begin(), parts.end(), [](const Part& a, const Part& b) {
    return a.report.tests < b.report.tests;
  });
}

std::string Series::population() const {
  return std::array{"exhaustive", "uniform", "live"}.at(
      static_cast<std::size_t>(options.population));
}

std::string Series::label() const {
  return fmt::format("{} to {}, {}", name(options.machine), name(strategy()), population());
}

std::string Series::conditions() const {
  return fmt::format("{}; a case is unfinished past a fuel of {} beta-steps or {} units of work",
                     name(options.family), options.limits.fuel, options.limits.work);
}

}  // namespace closurecheck::cli
