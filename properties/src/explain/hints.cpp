#include "hints.h"

#include "closurecheck/parse.h"
#include "closurecheck/reference.h"
#include "detect/first_contact.h"
#include "detect/quiz.h"
#include "oracle/expectation.h"
#include "run/limit_finder.h"
#include "run/search.h"
#include "subject/command_subject.h"

namespace closurecheck::detail {
namespace {

constexpr std::uint64_t shortRun = 150;
constexpr double shareOfOneRun = 0.7;
/// For each step that the failed case took.
constexpr std::uint64_t stepsForOtherStrategy = 1000;
/// A function that works in this process answers a small case at once.
constexpr Pacing pacingOfGuardedFunction{.timeout = 1, .startTimeout = 1, .oneShot = false};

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
    if (strategy != plan.claim.strategy && suits(strategy, plan.supply.domain.scope) &&
        (!plan.claim.sharing || hasStrategy(Reference::Lazy, strategy)) &&
        (strategy != Strategy::Applicative || !plan.wire.writesDialect ||
         plan.wire.input == Input::Term))
      groups[0].push_back({"--strategy", std::string(name(strategy))});
  }
  for (const Comparison comparison : allComparisons) {
    if (comparison > plan.claim.compare)
      groups[1].push_back({"--compare", std::string(name(comparison))});
  }
  // A language's own evaluator takes all that its dialect sends.
  if (plan.wire.writesPrograms()) return groups;
  if (!plan.supply.domain.scope.isClosed()) groups.push_back({{"--closed"}});
  if (plan.wire.input == Input::Closure) groups.push_back({{"--input", "term"}});
  if (plan.target != Target::Command || plan.wire.dialect) return groups;
  for (const auto& [flag, syntax] :
       {std::pair("--syntax", plan.wire.cases), std::pair("--answer-syntax", plan.wire.answers)}) {
    if (syntax.hasNumbers())
      groups.push_back({{flag, name(Syntax{syntax.notation, 1 - syntax.indexBase})}});
  }
  return groups;
}

Trial tryText(const char* text, Subject& subject, const Plan& plan) {
  Case asked{parseClosure(text), Generator::Exhaustive};
  if (!plan.supply.domain.contains(asked.closure)) return {asked};
  Random random(0);
  chooseNames(asked, singleLetters, plan.wire, random);
  return runTrial(asked, subject, plan, Patience::Short);
}

/// Whether the failure comes from the option being wrong, and is not merely hidden by the other.
bool explains(const Plan& changed, const Trial& failed, const Subjects& subjects,
              const Plan& plan) {
  const Domain& narrower = changed.supply.domain;
  if (!narrower.contains(failed.asked.closure)) {
    const std::unique_ptr<Subject> subject = subjects(plan);
    return std::any_of(simplestOfKind.begin(), simplestOfKind.end(), [&](const char* text) {
      return !narrower.contains(parseClosure(text)) && tryText(text, *subject, plan).failed();
    });
  }
  Case again = failed.asked;
  if (changed.wire.input != plan.wire.input) again.namedText.clear();
  // A stored case gets millions of steps, all of which a loop under the other strategy would use.
  Plan brief = changed;
  brief.claim.fuel = std::min(limitsFor(again, changed.claim).fuel,
                              stepsForOtherStrategy * (failed.expected->betaSteps + 1));
  Trial trial = askOracle(again, brief);
  // A machine that follows the other strategy is right not to end.
  if (!trial.expected) return !failed.failedAs(FailureKind::Wrong);
  // The same line would only bring the same failure.
  if (changed.wire == plan.wire && !failed.answer()) return false;
  askMachine(trial, *subjects(changed), changed, Patience::Short);
  return trial.is<Agreed>();
}

bool passesShortRun(Plan changed, const Machine& machine, const Extent& bounds, double seconds) {
  changed.schedule = {.tests = shortRun, .time = seconds, .shard = {}, .jobs = 1};
  changed.supply.generator = Generator::All;
  changed.supply.maxDepth = largeFrom(Dimension::Depth);
  changed.supply.maxIndex = largeFrom(Dimension::Indices) / 2;
  changed.supply.goesFar = false;
  changed.statedBounds = noBounds;
  changed.replay = {};
  changed.hooks.progress = {};
  if (changed.target == Target::Function) changed.pacing = pacingOfGuardedFunction;
  if (const std::unique_ptr<Subject> subject = machine.guarded(changed);
      std::any_of(tellStrategiesApart.begin(), tellStrategiesApart.end(),
                  [&](const char* text) { return tryText(text, *subject, changed).failed(); }))
    return false;
  Search search(machine.guarded, changed, {}, Patience::Short);
  while (const std::optional<Failure> failure = search.next(bounds)) {
    if (!changed.learnsLimits || !mayBeLimit(failure->trial, changed)) return false;
    search.setAside();
  }
  return static_cast<bool>(search.conclusion());
}

}  // namespace

std::vector<Setting> hintsFor(const Trial& failed, const Machine& machine, const Plan& plan,
                              const Extent& bounds, const Deadline& deadline) {
  std::vector<Setting> hints;
  for (const std::vector<Setting>& group : alternativesTo(plan)) {
    for (const Setting& setting : group) {
      if (deadline.hasPassed()) return hints;
      plan.hooks.report("trying other options", hints.size());
      const Plan changed = plan.with(setting);
      if (!explains(changed, failed, machine.subjects, plan) ||
          !passesShortRun(changed, machine, bounds, shareOfOneRun * deadline.remaining()))
        continue;
      hints.push_back(setting);
      break;
    }
  }
  return hints;
}

std::optional<Guess> fittingOptions(const Plan& plan, const Extent& bounds, bool isUnderstood,
                                    const Deadline& deadline) {
  plan.hooks.report("looking for options that fit", 0);
  Guess given = Guess().with(Setting{"--syntax", name(plan.wire.cases)});
  if (plan.wire.input == Input::Term) given = given.with(Setting{"--input", "term"});
  const Inquiry inquiry{
      .command = plan.command,
      .startTimeout = std::min(plan.pacing.startTimeout, deadline.remaining() / 2),
      .log = {},
      .cancel = plan.hooks.cancel,
      .deadline = deadline,
      .favourite = given,
      .triesSpellings = false,
      .notation = isUnderstood ? std::optional(plan.wire.cases.notation) : std::nullopt};
  std::optional<Guess> fit = firstContact(inquiry).fit;
  if (fit) fit = withSemantics(inquiry, *fit);
  if (!fit || !fit->keys.empty()) return fit;
  const Plan changed = inquiry.planOf(*fit);
  const Domain& domain = changed.supply.domain;
  // Options that only widen the class cannot be what makes a failure go.
  const bool differs =
      changed.claim.strategy != plan.claim.strategy || changed.claim.compare > plan.claim.compare ||
      changed.wire.cases != plan.wire.cases || changed.wire.answers != plan.wire.answers ||
      changed.wire.input > plan.wire.input || changed.wire.names > plan.wire.names ||
      (changed.pacing.oneShot && !plan.pacing.oneShot) ||
      domain.scope.bound() < plan.supply.domain.scope.bound();
  constexpr double secondsOfRun = 2;
  const double seconds = std::min(secondsOfRun, shareOfOneRun * deadline.remaining());
  return differs && passesShortRun(changed, {commandSubjects(changed)}, bounds, seconds)
             ? fit
             : std::nullopt;
}

}  // namespace closurecheck::detail
