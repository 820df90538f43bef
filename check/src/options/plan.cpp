#include "closurecheck/detail/plan.h"

#include <cstdlib>
#include <iomanip>
#include <random>
#include <sstream>

#include "closurecheck/detail/option_table.h"
#include "closurecheck/detail/runners/files.h"
#include "closurecheck/detail/runners/host.h"
#include "closurecheck/detail/runners/platform.h"

namespace closurecheck::detail {
namespace {

constexpr int usualTests = 1000;

/// One number of RC_PARAMS, which holds `key=value` pairs whose parts may be quoted. RapidCheck has
/// no public reader for it.
template <class Number>
std::optional<Number> rapidCheckParameter(const std::string& wanted) {
  const char* given = std::getenv("RC_PARAMS");
  std::istringstream text(given != nullptr ? given : "");
  const auto takeWord = [&](std::string_view ends) {
    std::string word;
    const auto first = static_cast<char>((text >> std::ws).peek());
    const bool isQuoted = first == '"' || first == '\'';
    if (isQuoted) text >> std::quoted(word, first);
    while (!isQuoted && text.peek() != EOF &&
           ends.find(static_cast<char>(text.peek())) == ends.npos)
      word += static_cast<char>(text.get());
    return word;
  };
  std::optional<Number> number;
  for (std::string key; !(key = takeWord(" \t\r\n=")).empty();) {
    const std::string value =
        (text >> std::ws).peek() == '=' && text.ignore() ? takeWord(" \t\r\n") : "";
    if (key == wanted && !(std::istringstream(value) >> number.emplace() && number >= Number()))
      refuseValue("RC_PARAMS: " + key, "a whole number", value);
  }
  return number;
}

Isolation isolationOf(const CheckOptions& options, Target target, bool isFunction) {
  if (!isFunction) return Isolation::None;
  if (options.oneShot || options.isolate.isStated())
    return options.oneShot || options.isolate ? Isolation::Always : Isolation::None;
  // A debugger stays with the caller's process.
  if (target == Target::OwnFunction || (options.replay && !options.shrink)) return Isolation::None;
  return mayHaveOtherThreads() ? Isolation::UnlessItNeedsThreads : Isolation::Always;
}

Extent statedBoundsOf(const CheckOptions& options, Target target) {
  Extent bounds = noBounds;
  bounds[Dimension::Text] =
      target == Target::Command ? options.maxText.value_or(unbounded) : unbounded;
  bounds[Dimension::Binders] = options.maxBinders.value_or(unbounded);
  bounds[Dimension::Arguments] = options.maxArguments.value_or(unbounded);
  bounds[Dimension::Entries] = options.maxEntries.value_or(unbounded);
  bounds[Dimension::Steps] = options.maxSteps.value_or(unbounded);
  bounds[Dimension::Nodes] = options.maxNodes.value_or(unbounded);
  bounds[Dimension::Depth] = options.maxDepth.value_or(unbounded);
  return bounds;
}

Schedule scheduleOf(const CheckOptions& options) {
  return {.tests = options.replay ? 0 : *options.tests,
          .time = options.time,
          .firstSlot = options.shard.index - 1,
          .shards = options.shard.count,
          .jobs = options.jobs,
          .began = Deadline()};
}

LimitPolicy limitPolicyOf(const CheckOptions& options, Target target) {
  if (options.limits)
    return options.limits == OnLimit::Learn ? LimitPolicy::Learn : LimitPolicy::Demand;
  // A case that is given to be shrunk counts as failing, even if its size alone is the cause.
  return target == Target::OwnFunction || options.shrink ? LimitPolicy::Fail : LimitPolicy::Learn;
}

Hooks hooksOf(const CheckOptions& options) {
  Hooks hooks;
  if (options.progress) {
    hooks.progress = [progress = options.progress, style = options.optionStyle,
                      latest = hooks.latest](std::string_view activity, std::uint64_t cases) {
      if (!latest->quickerBound) return progress(activity, cases);
      progress(std::string(activity) + " (" + optionText(settingOf(*latest->quickerBound), style) +
                   " would be quicker)",
               cases);
    };
  }
  const std::optional<double> seconds = secondsUntilStop(options);
  hooks.stopIfCancelled = [cancel = options.cancel, latest = hooks.latest, seconds,
                           stop = Deadline(seconds)] {
    if (cancel != nullptr && cancel->load()) throw Cancelled();
    if (seconds && stop.hasPassed() && !latest->isFinishing) throw Overtime();
  };
  return hooks;
}

Settings settingsOf(const CheckOptions& options, Target target) {
  // Each step starts a slow tool, or the user waits for nothing else.
  constexpr double longShrinkTime = 50;
  Settings settings{.schedule = scheduleOf(options),
                    .statedBounds = statedBoundsOf(options, target),
                    .storedFile = options.replay ? "" : options.regressions.value_or(""),
                    .knownFile = options.known.value_or(""),
                    .limitPolicy = limitPolicyOf(options, target),
                    .keepsGoing = options.keepGoing,
                    .certify = options.certify,
                    .shrinkTime = options.shrinkTime,
                    .hooks = hooksOf(options)};
  if (options.through || options.shrink) settings.usualShrinkTime = longShrinkTime;
  return settings;
}

}  // namespace

std::optional<double> secondsUntilStop(const CheckOptions& options) {
  constexpr double leastOvertime = 3;
  constexpr double shareOfOvertime = 0.1;
  if (options.stopAfter || !options.time || options.shrinkTime == 0 || options.shrink)
    return options.stopAfter;
  return *options.time + std::max(leastOvertime, shareOfOvertime * *options.time) +
         options.shrinkTime.value_or(0);
}

Plan::Plan(CheckOptions options, Target what, std::vector<std::string> words)
    : target(what),
      command(std::move(words)),
      tool(options.through),
      regressions(options.regressions),
      optionStyle(options.optionStyle),
      onFailure(options.onFailure),
      cancel(options.cancel) {
  if (options.shrink) {
    options.reading.literals = options.numbers;
    own = std::make_shared<OwnInput>(*options.shrink, options.reading, options.syntax);
    options.replay = own->line();
    options.keepGoing = false;
  }
  requireInRange(options);
  require(options.tests != 0U || options.regressions || options.known || options.replay,
          "a check of 0 tests would test nothing");
  require(!options.known || !options.replay,
          "one case is run as it is, so no fault can be known beside it");
  require(!options.known || fileExists(*options.known),
          "there is no file " + options.known.value_or("") + " of known faults");
  if (target == Target::Command && options.dialect) dialect = options.dialect->detailDefinition();
  require(!tool || dialect, toolNeedsLanguage);
  isolation = isolationOf(options, target, command.empty());
  if (options.shard.count > 1 && !options.seed)
    warnings.emplace_back("shards make up one run only if each is given the same seed");
  if (!options.tests)
    options.tests =
        options.time ? unbounded : rapidCheckParameter<int>("max_success").value_or(usualTests);
  if (!options.seed)
    options.seed = rapidCheckParameter<std::uint64_t>("seed").value_or(std::random_device()());
  seed = *options.seed;
  replay = options.replay;
  settings = settingsOf(options, target);

  Schedule& schedule = settings.schedule;
  // Only the main thread may fork a function, which it does between blocks of cases.
  if (command.empty() && options.oneShot) schedule.jobs = 1;
  const bool needsProcesses = !command.empty() || isIsolated();
  if (needsProcesses && schedule.jobs > 1 && schedule.jobs > mostProcessesAtOnce()) {
    schedule.jobs = static_cast<unsigned>(mostProcessesAtOnce());
    warnings.push_back("the limit on open files leaves room for only " +
                       std::to_string(schedule.jobs) + " jobs; raise it with ulimit -n");
  }
  runner = {.timeout = options.timeout,
            .startTimeout = options.startTimeout,
            .oneShot = options.oneShot,
            .learnsBatchLimit = settings.learnsLimits()};
  options_ = std::make_shared<CheckOptions>(std::move(options));
}

void Plan::connect(const Connection& ofKind, const Extent& limits) {
  for (const Dimension dimension : allDimensions) {
    if (settings.statedBounds[dimension] == unbounded)
      settings.knownLimits[dimension] = limits[dimension];
  }
  connection = {dialect, &ofKind};
  if (!tool) return;
  // A tool is so much slower than a runtime that longer batches gain nothing.
  constexpr std::uint64_t batchOfTool = 400;
  auto piped = std::make_shared<Connection>(ofKind);
  piped->through = wordsIn(*tool);
  require(!piped->through.empty(), "through names no command");
  piped->delivery = Delivery::File;
  piped->batch = ofKind.loop.empty() ? std::min(ofKind.batch, batchOfTool) : batchOfTool;
  piped->loop.clear();
  connection = std::move(piped);
}

}  // namespace closurecheck::detail
