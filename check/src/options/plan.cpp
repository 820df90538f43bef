#include "closurecheck/detail/plan.h"

#include <cstdlib>
#include <iomanip>
#include <random>
#include <sstream>

#include "closurecheck/detail/option_values.h"
#include "closurecheck/detail/program_drafts.h"
#include "closurecheck/detail/runners/host.h"
#include "closurecheck/detail/runners/platform.h"
#include "closurecheck/reference.h"
#include "require.h"

namespace closurecheck::detail {
namespace {

constexpr int usualTests = 1000;
constexpr std::size_t usualDepth = 300;
constexpr Index usualIndex = 65'536;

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

void validate(const CheckOptions& options) {
  requireInRange(options);
  require(options.tests != 0U || options.regressions || options.replay,
          "a check of 0 tests would test nothing");
  require(suits(options.strategy, options.scope),
          std::string(name(options.strategy)) + " takes only closed input");
  require(!options.sharing || hasStrategy(Reference::Lazy, options.strategy),
          "sharing is defined for nf and whnf, not " + std::string(name(options.strategy)));
  if (options.cases != Cases::Programs) return;
  require(!options.sharing, "sharing is defined for closures, not programs");
  programs::detail::validate(options.programs);
}

Domain domainOf(const CheckOptions& options) {
  const Scope scope = scopeUnder(options.strategy, options.scope);
  if (options.input == Input::Term) return {scope, Entries::None};
  return {scope, options.strategy == Strategy::CallByValue ? Entries::Values : Entries::Any};
}

CaseFormat formatOf(const CheckOptions& options) {
  CaseFormat format{options.input, options.syntax, options.answerSyntax.value_or(options.syntax),
                    options.names};
  if (!options.dialect) return format;
  format.dialect = options.dialect->detailDefinition();
  if (options.cases == Cases::Programs) {
    require(options.syntax == Syntax(), "the dialect " + format.dialect->name +
                                            " writes programs itself, so it takes no syntax");
    return format;
  }
  if (format.dialect->answers && !options.answerSyntax)
    format.answerGrammar = &*format.dialect->answers;
  if (!format.dialect->terms) return format;
  format.caseGrammar = &*format.dialect->terms;
  require(options.syntax == Syntax(),
          "the dialect " + format.dialect->name + " writes terms itself, so it takes no syntax");
  require(
      options.input == Input::Term || options.strategy != Strategy::Applicative,
      "a dialect sends entries as arguments, which applicative order would reduce; use input term");
  if (format.dialect->terms->hasNames()) format.cases.notation = Notation::Named;
  return format;
}

std::shared_ptr<const Connection> connectionOf(const CaseFormat& format,
                                               const CheckOptions& options) {
  const bool isOfPrograms = options.cases == Cases::Programs;
  require(!options.through || (format.dialect && (isOfPrograms || format.dialect->isOfLanguage())),
          "through needs the dialect of the language that the tool reads, such as javascript");
  if (!format.dialect) return nullptr;
  const Connection& own =
      isOfPrograms ? format.dialect->programs.value().connection : *format.dialect;
  if (!options.through) return {format.dialect, &own};
  // A tool is so much slower than a runtime that longer batches gain nothing.
  constexpr std::uint64_t batchOfTool = 100;
  auto piped = std::make_shared<Connection>(own);
  piped->through = wordsIn(*options.through);
  require(!piped->through.empty(), "through names no command");
  piped->delivery = Delivery::File;
  piped->batch = own.loop.empty() ? std::min(own.batch, batchOfTool) : batchOfTool;
  piped->loop.clear();
  return piped;
}

bool learns(const CheckOptions& options, Target target) {
  // A case that is given to be shrunk counts as failing, even if its size alone is the cause.
  return options.limits ? options.limits == OnLimit::Learn
                        : target != Target::OwnFunction && !options.shrink;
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
  const bool isOfPrograms = options.cases == Cases::Programs;
  if (isOfPrograms) bounds[Dimension::Constants] = options.maxConstants.value_or(unbounded);
  bounds[Dimension::Depth] = options.maxDepth.value_or(unbounded);
  if (!isOfPrograms) bounds[Dimension::Indices] = options.maxIndex.value_or(unbounded);
  return bounds;
}

Schedule scheduleOf(const CheckOptions& options) {
  // They are prime, so that they fall in step with no mix of cases, and with no shards or jobs.
  constexpr std::uint64_t programsForOneAlone = 17;
  constexpr std::uint64_t closuresForOneAlone = 97;
  const auto [part, parts] = options.shard;
  return {options.replay ? 0 : *options.tests,
          options.time,
          part - 1,
          parts,
          options.jobs,
          options.cases == Cases::Programs ? programsForOneAlone : closuresForOneAlone,
          Deadline()};
}

Hooks hooksOf(const CheckOptions& options) {
  Hooks hooks{options.progress};
  const std::optional<double> seconds = secondsUntilStop(options);
  hooks.stopIfCancelled = [cancel = options.cancel, latest = hooks.latest, seconds,
                           stop = Deadline(seconds)] {
    if (cancel != nullptr && cancel->load()) throw Cancelled();
    if (seconds && stop.hasPassed() && !latest->isFinishing) throw Overtime();
  };
  return hooks;
}

Settings settingsOf(const CheckOptions& options, Target target) {
  const Extent stated = statedBoundsOf(options, target);
  return {
      .schedule = scheduleOf(options),
      .hooks = hooksOf(options),
      .nameOption =
          [optionStyle = options.optionStyle](const std::string& flag, const std::string& value) {
            return optionText({flag, value}, optionStyle);
          },
      .statedBounds = stated,
      .learnsLimits = learns(options, target),
      .demandsAll = options.limits == OnLimit::Fail && stated != noBounds,
      .advisesOnSpeed = target == Target::Command,
      .isReplay = options.replay.has_value(),
      .shrinksReplay = options.shrink.has_value(),
      .storedFile = options.replay ? "" : options.regressions.value_or(""),
      .certify = options.certify,
      .shrinkTime = options.shrinkTime,
      .hasSlowStarts = options.through.has_value(),
      .setsCasesAside = options.through.has_value(),
      .keepsSymptom = options.cases == Cases::Programs || options.keepGoing,
      .keepsGoing = options.keepGoing,
      .depthBoundsWidth = options.cases != Cases::Programs};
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

Comparison comparisonByNeed(const CheckOptions& options) {
  return options.compare.value_or(options.strategy == Strategy::WeakHead ? Comparison::Beta
                                                                         : Comparison::Exact);
}

Plan::Plan(CheckOptions options, Target what, std::vector<std::string> words)
    : target(what), command(std::move(words)) {
  if (options.shrink) {
    own = std::make_shared<OwnInput>(*options.shrink, options.reading, options.syntax);
    options.replay = own->line();
    options.keepGoing = false;
  }
  validate(options);
  isolation = isolationOf(options, target, command.empty());
  if (options.shard.count > 1 && !options.seed)
    warnings.emplace_back("shards make up one run only if each is given the same seed");
  if (!options.tests)
    options.tests =
        options.time ? unbounded : rapidCheckParameter<int>("max_success").value_or(usualTests);
  if (!options.seed)
    options.seed = rapidCheckParameter<std::uint64_t>("seed").value_or(std::random_device()());
  format = target == Target::Command ? formatOf(options) : CaseFormat{options.input};
  format.mayRenameStored = own != nullptr;
  const bool isOfSource = format.dialect && options.cases == Cases::Programs;
  if (isOfSource) options.programs.without = options.programs.without | options.dialect->lacks();
  connection = connectionOf(format, options);
  if (format.caseGrammar != nullptr && format.caseGrammar->hasTypes())
    options.scope = options.scope.typed();
  claim = {
      options.strategy,
      options.sharing ? comparisonByNeed(options) : options.compare.value_or(Comparison::Exact),
      options.fuel,
      options.maxSize,
      options.maxDepth.value_or(usualDepth),
      options.sharing};
  settings = settingsOf(options, target);
  const Extent& stated = settings.statedBounds;
  // Far cases would take a function's check many times as long, and could overflow our own stack.
  const bool goesFar = (target == Target::Command || options.limits == OnLimit::Learn) &&
                       stated[Dimension::Depth] == unbounded;
  draws = {domainOf(options),
           options.generator,
           *options.seed,
           claim.maxDepth,
           options.maxIndex.value_or(usualIndex),
           options.strategy,
           goesFar,
           options.sharing,
           target == Target::Command};
  if (own && own->isTerm()) draws.domain.entries = Entries::None;
  for (const Dimension dimension : allDimensions) {
    if (format.dialect && stated[dimension] == unbounded)
      settings.knownLimits[dimension] =
          (isOfSource ? options.dialect->detailDefinition()->programLimits
                      : options.dialect->detailDefinition()->closureLimits)[dimension];
  }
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
            .learnsBatchLimit = settings.learnsLimits,
            .readsMarks = format.answerGrammar == nullptr && !isOfSource,
            .nameOption = settings.nameOption};
  given_ = std::make_shared<CheckOptions>(std::move(options));
}

Plan Plan::with(const Setting& setting) const {
  CheckOptions changed = *given_;
  checkOption(setting.flag).read(changed, setting.value);
  Plan other(std::move(changed), target, command);
  other.settings.hooks.stopIfCancelled = settings.hooks.stopIfCancelled;
  return other;
}

}  // namespace closurecheck::detail
