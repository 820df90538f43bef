#include "plan/plan.h"

#include <rapidcheck/detail/Configuration.h>

#include <cstdlib>
#include <random>

#include "os/parallel.h"

namespace closurecheck::detail {
namespace {

void require(bool holds, const std::string& rule) {
  if (!holds) throw InvalidArgument(rule);
}

void requireSeconds(double seconds, const std::string& option) {
  require(seconds > 0 && seconds <= 1e7,
          option + " must be above 0 and at most 10000000 seconds, not " + std::to_string(seconds));
}

/// RapidCheck's own reader of RC_PARAMS would print, so the text is given to its parser instead.
rc::detail::TestParams rapidCheckParameters() {
  rc::detail::Configuration defaults;
  defaults.testParams.seed = std::random_device()();
  defaults.testParams.maxSuccess = 1000;
  const char* text = std::getenv("RC_PARAMS");
  try {
    return rc::detail::configFromString(text == nullptr ? "" : text, defaults).testParams;
  } catch (const rc::detail::ConfigurationException& error) {
    throw InvalidArgument(std::string("RC_PARAMS: ") + error.what());
  }
}

}  // namespace

CheckOptions settle(CheckOptions options) {
  requireSeconds(options.timeout, "timeout");
  requireSeconds(options.startTimeout, "start-timeout");
  if (options.time) requireSeconds(*options.time, "time");
  require(options.jobs >= 1 && options.jobs <= mostJobs, "jobs must be from 1 to " +
                                                             std::to_string(mostJobs) + ", not " +
                                                             std::to_string(options.jobs));
  require(options.shard.count >= 1 && options.shard.count <= 1'000'000 &&
              options.shard.index <= options.shard.count,
          "there is no shard " + std::to_string(options.shard.index) + "/" +
              std::to_string(options.shard.count));
  require(options.tests != 0U || options.regressions || options.replay,
          "a check of 0 tests would test nothing");
  require(options.maxDepth >= 32 && options.maxDepth <= 2'000'000,
          "max-depth must be from 32 to 2000000, not " + std::to_string(options.maxDepth));
  require(suits(options.strategy, options.scope),
          std::string(name(options.strategy)) + " takes only closed input");
  options.scope = scopeUnder(options.strategy, options.scope);
  if (!options.tests) options.tests = options.time ? unbounded : rapidCheckParameters().maxSuccess;
  if (!options.seed) options.seed = rapidCheckParameters().seed;
  return options;
}

Domain domainOf(const CheckOptions& options) {
  if (options.input == Input::Term) return {options.scope, Entries::None};
  return {options.scope,
          options.strategy == Strategy::CallByValue ? Entries::Values : Entries::Any};
}

void stopIfCancelled(const CheckOptions& options) {
  if (options.cancel != nullptr && options.cancel->load()) throw Cancelled();
}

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
