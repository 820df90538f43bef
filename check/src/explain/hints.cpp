#include "closurecheck/parse.h"
#include "closurecheck/read_back.h"
#include "detect/inquiry.h"
#include "explain.h"

namespace closurecheck::detail {
namespace {

constexpr const char* vanishesWith = "this failure vanishes, and a short run passes, with ";
constexpr std::uint64_t shortRun = 150;
constexpr double shareOfOneRun = 0.7;
/// For each step that the failed case took.
constexpr std::uint64_t stepsForOtherStrategy = 1000;
constexpr Wait hastyWait{TimeOutPolicy::Adaptive};

/// Each is a case on which two strategies part ways.
constexpr std::array tellStrategiesApart{R"(\(\0) 0)", R"(\0 ((\0) 0))", R"((\\0) ((\0 0) (\0 0)))",
                                         R"((\\0) (\(\0 0) (\0 0)))", R"((\(\\0) (0 0)) (\0 0))"};
/// The simplest cases that an option can rule out.
constexpr std::array simplestOfKind{"0", R"(\1)", R"(<0, [<\0, []>]>)",
                                    R"(<0, [<(\0) (\0), []>]>)"};

/// Within a group, the first setting that fits is the only one offered.
std::vector<std::vector<Setting>> alternativesTo(const Plan& plan) {
  std::vector<std::vector<Setting>> groups(2);
  // Strong ones come first, since under a loose comparison they pass as weak ones too.
  for (const Strategy strategy :
       {Strategy::Normal, Strategy::StrongCallByValue, Strategy::Applicative, Strategy::Head,
        Strategy::WeakHead, Strategy::CallByValue}) {
    if (strategy != plan.claim.strategy && suits(strategy, plan.draws.domain.scope) &&
        (!plan.claim.sharing || hasStrategy(Reference::Lazy, strategy)) &&
        (strategy != Strategy::Applicative || plan.format.caseGrammar == nullptr ||
         plan.format.input == Input::Term))
      groups[0].push_back({"--strategy", std::string(name(strategy))});
  }
  for (const Comparison comparison : allComparisons) {
    if (comparison > plan.claim.compare)
      groups[1].push_back({"--compare", std::string(name(comparison))});
  }
  // A language's own evaluator takes all that its dialect sends.
  if (plan.format.dialect && plan.format.dialect->isOfLanguage()) return groups;
  if (!plan.draws.domain.scope.isClosed()) groups.push_back({{"--closed"}});
  if (plan.format.input == Input::Closure) groups.push_back({{"--input", "term"}});
  if (plan.target != Target::Command || plan.format.dialect) return groups;
  for (const auto& [flag, syntax] : {std::pair("--syntax", plan.format.cases),
                                     std::pair("--answer-syntax", plan.format.answers)}) {
    if (syntax.hasNumbers())
      groups.push_back({{flag, name(Syntax{syntax.notation, 1 - syntax.indexBase})}});
  }
  return groups;
}

bool failsOn(const char* text, Subject& subject, const ClosureKind& kind) {
  return kind.plan().draws.domain.contains(parseClosure(text)) &&
         subject.ask(kind.expect(kind.smallCase(text, singleLetters)), hastyWait).failed();
}

/// Whether the failure comes from the option being wrong, and is not merely hidden by the other.
bool explains(const Plan& changed, const Trial& failed, const SubjectMaker& maker,
              const ClosureKind& kind) {
  const CaseFormat& format = kind.plan().format;
  const Domain& narrower = changed.draws.domain;
  if (!narrower.contains(caseOf(failed).closure)) {
    const std::unique_ptr<Subject> subject = maker(kind);
    return std::any_of(simplestOfKind.begin(), simplestOfKind.end(), [&](const char* text) {
      return !narrower.contains(parseClosure(text)) && failsOn(text, *subject, kind);
    });
  }
  const ClosureKind other(changed);
  const ClosureCase& asked = caseOf(failed);
  const CasePtr again = changed.format.input == format.input
                            ? failed.asked
                            : other.spelled(asked, asked.writing.spelling);
  // A stored case gets millions of steps, all of which a loop under the other strategy would use.
  Claim brief = changed.claim;
  brief.fuel =
      std::min(limitsFor(asked, brief).fuel, stepsForOtherStrategy * (failed.expected->steps + 1));
  // A machine that follows the other strategy is right not to end.
  if (!expectationFor(asked, brief).finished()) return !failed.failedAs(FailureKind::Wrong);
  // The same line would only bring the same failure.
  if (changed.format == format && !failed.actual) return false;
  return maker(other)->ask(other.expect(again), hastyWait).is<Agreed>();
}

bool passesShortRun(Plan changed, const SubjectMaker& maker, const Extent& bounds, double seconds) {
  changed.draws.generator = Generator::All;
  changed.draws.maxDepth = largeFrom(Dimension::Depth);
  changed.draws.maxIndex = largeFrom(Dimension::Indices) / 2;
  changed.draws.goesFar = false;
  changed.settings.schedule = {.tests = shortRun, .time = seconds};
  changed.settings.statedBounds = noBounds;
  changed.settings.hooks.progress = {};
  changed.settings.wait = hastyWait;
  // A function that works in this process answers a small case at once.
  if (changed.target != Target::Command && !changed.isIsolated())
    changed.runner.timeout = changed.runner.startTimeout = 1;
  const ClosureKind kind(changed);
  if (const std::unique_ptr<Subject> subject = maker(kind);
      std::any_of(tellStrategiesApart.begin(), tellStrategiesApart.end(),
                  [&](const char* text) { return failsOn(text, *subject, kind); }))
    return false;
  Account account(changed.settings);
  Search search(setupOf(maker, kind), account);
  while (const std::optional<Failure> failure = search.next(bounds)) {
    if (!changed.settings.learnsLimits || !mayBeLimit(failure->trial)) return false;
  }
  return search.conclusion().shortfall.empty();
}

/// Adds the options that explain a failure, and under which a short run passes. Without the run,
/// any rare fault would vanish under some strategy by chance.
void addHints(const Trial& failed, const Machine& machine, const ClosureKind& kind,
              const Extent& bounds, const Deadline& deadline, Counterexample& advice) {
  const Plan& plan = kind.plan();
  for (const std::vector<Setting>& group : alternativesTo(plan)) {
    for (const Setting& setting : group) {
      if (deadline.hasPassed()) break;
      plan.settings.hooks.report("trying other options", advice.hints.size());
      const Plan changed = plan.with(setting);
      if (!explains(changed, failed, machine.usual, kind) ||
          !passesShortRun(changed, machine.guarded, bounds, shareOfOneRun * deadline.remaining()))
        continue;
      advice.hints.push_back({vanishesWith, plan.option(setting.flag, setting.value),
                              optionText(setting, OptionStyle::CommandLine)});
      break;
    }
  }
  advice.isCutShort = deadline.hasPassed();
}

/// For a command that fails at once: the whole line of options that fit it, if they are not those
/// of the plan and a short run passes. It has keys if the command needs a dialect. `isUnderstood`
/// spares it the other notations, each of which costs several starts.
std::optional<Guess> fittingOptions(const Plan& plan, const Extent& bounds, bool isUnderstood,
                                    const Deadline& deadline) {
  plan.settings.hooks.report("looking for options that fit", 0);
  Guess given = Guess().with(Setting{"--syntax", name(plan.format.cases)});
  if (plan.format.input == Input::Term) given = given.with(Setting{"--input", "term"});
  const Inquiry inquiry{
      .command = plan.command,
      .startTimeout = std::min(plan.runner.startTimeout, deadline.remaining() / 2),
      .log = {},
      .cancel = plan.given().cancel,
      .deadline = deadline,
      .favourite = given,
      .triesDialects = false,
      .notation = isUnderstood ? std::optional(plan.format.cases.notation) : std::nullopt};
  std::optional<Guess> fit = firstContact(inquiry).fit;
  if (fit) fit = withSemantics(inquiry, *fit);
  if (!fit || !fit->keys.empty()) return fit;
  const Plan changed = inquiry.planOf(*fit);
  const Domain& domain = changed.draws.domain;
  // Options that only widen the class cannot be what makes a failure go.
  const bool differs =
      changed.claim.strategy != plan.claim.strategy || changed.claim.compare > plan.claim.compare ||
      changed.format.cases != plan.format.cases || changed.format.answers != plan.format.answers ||
      changed.format.input > plan.format.input || changed.format.names > plan.format.names ||
      (changed.runner.oneShot && !plan.runner.oneShot) ||
      domain.scope.bound() < plan.draws.domain.scope.bound();
  constexpr double secondsOfRun = 2;
  const double seconds = std::min(secondsOfRun, shareOfOneRun * deadline.remaining());
  return differs && passesShortRun(changed, asCommand(changed), bounds, seconds) ? fit
                                                                                 : std::nullopt;
}

}  // namespace

void advise(Check& check, const Machine& machine, const ClosureKind& kind, Counterexample& advice) {
  constexpr std::uint64_t veryFirstCases = 10;
  const Plan& plan = kind.plan();
  const Findings findings = check.findings();
  const Witness& witness = findings.witness.value();
  const Trial& trial = witness.trial;
  // After too high a cost the answer was right, so the options fit.
  if (witness.repeats != Repeats::Alone || trial.failedAs(FailureKind::Cost)) return;
  const bool neverAnswered = trial.timedOut() && (trial.asked->size <= 2 || trial.isProved());
  if (!neverAnswered && witness.until == Moment::Answer)
    addHints(trial, machine, kind, check.bounds(), check.clock().upTo(), advice);
  // Stepping happens in this process, so it must not repeat a crash.
  const bool isSafe = (trial.failedAs(FailureKind::Wrong) || trial.failedAs(FailureKind::Error)) &&
                      trial.failure().sign != Failed::Sign::Fatal;
  const Closure& closure = caseOf(trial).closure;
  if (plan.given().step && isSafe)
    advice.wrongStep = findWrongStep(closure, plan.given().step, plan.claim);

  if (findings.tally.tests > veryFirstCases || plan.target != Target::Command ||
      plan.format.dialect || plan.settings.isReplay)
    return;
  // A machine may echo a case without reading it.
  const bool isUnderstood =
      findings.tally.tests > 1 && trial.actual && answerOf(trial) != readBack(closure);
  // Wrong options are the likeliest cause of a failure at once, so this always gets some time.
  const Deadline deadline(
      std::max(check.clock().upTo().remaining(), check.clock().extra().remaining()));
  const std::optional<Guess> fit = fittingOptions(plan, check.bounds(), isUnderstood, deadline);
  if (!fit) return;
  advice.hints.push_back(fit->keys.empty()
                             ? Hint{vanishesWith, fit->line(plan.given().optionStyle),
                                    fit->line(OptionStyle::CommandLine), true}
                             : Hint{"it needs a dialect, which `closurecheck detect` can draft"});
}

}  // namespace closurecheck::detail
