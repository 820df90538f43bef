#include "hints.h"

#include "closurecheck/detail/engine/engine.h"
#include "closurecheck/detail/exception.h"
#include "closurecheck/parse.h"
#include "closurecheck/print.h"
#include "closurecheck/read_back.h"

namespace closurecheck::detail {
namespace {

constexpr std::uint64_t shortRun = 150;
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
std::vector<std::vector<Setting>> alternativesTo(const ClosurePlan& plan) {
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
  if (plan.dialect && plan.dialect->isOfLanguage()) return groups;
  if (!plan.draws.domain.scope.isClosed()) groups.push_back({{"--closed"}});
  if (plan.format.input == Input::Closure) groups.push_back({{"--input", "term"}});
  if (plan.target != Target::Command || plan.dialect) return groups;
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
bool explains(const ClosurePlan& changed, const Trial& failed, const SubjectMaker& maker,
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

/// Whether the strategy passes through `after` on its way from `before`; under a looser comparison,
/// whether nothing shows that the two differ.
bool leadsTo(const Term& before, const Term& after, const Claim& claim) {
  if (claim.compare != Comparison::Exact) {
    const Limits limits{.fuel = 10'000, .size = 1'000'000};
    return !std::holds_alternative<Failed>(
        compareNormalForms(before, after, claim.compare, limits));
  }
  for (Term term = before; term != after;) {
    const Reduction next = reduce(term, claim.strategy, {.fuel = 1});
    if (next.betaSteps == 0 || next.stoppedBy.value_or(Limit::Fuel) != Limit::Fuel) return false;
    term = next.term;
  }
  return true;
}

}  // namespace

ClosurePlan shortRunOf(ClosurePlan changed, double seconds) {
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
  return changed;
}

bool passesShortRun(const ClosureKind& kind, const SubjectMaker& maker, const Extent& bounds) {
  if (const std::unique_ptr<Subject> subject = maker(kind);
      std::any_of(tellStrategiesApart.begin(), tellStrategiesApart.end(),
                  [&](const char* text) { return failsOn(text, *subject, kind); }))
    return false;
  return passesAtFirstSight(setupOf(maker, kind), bounds);
}

std::vector<Hint> hintsOn(const Trial& failed, const Machine& machine, const ClosureKind& kind,
                          const Extent& bounds, const Deadline& deadline) {
  const ClosurePlan& plan = kind.plan();
  std::vector<Hint> hints;
  for (const std::vector<Setting>& group : alternativesTo(plan)) {
    for (const Setting& setting : group) {
      if (deadline.hasPassed()) break;
      plan.settings.hooks.report("trying other options", hints.size());
      const ClosurePlan changed = plan.with(setting);
      if (!explains(changed, failed, machine.usual, kind) ||
          !passesShortRun(ClosureKind(shortRunOf(changed, shareOfOneRun * deadline.remaining())),
                          machine.guarded, bounds))
        continue;
      hints.push_back({vanishesWith, plan.option(setting.flag, setting.value),
                       optionText(setting, OptionStyle::CommandLine)});
      break;
    }
  }
  return hints;
}

std::optional<WrongStep> findWrongStep(const Closure& closure, const Stepper& stepper,
                                       const Claim& claim) {
  constexpr std::uint64_t mostSteps = 100'000;
  WrongStep step{0, {abbreviate(closure, 200), readBack(closure)}};
  try {
    for (const Stepper::Walk next = stepper.start(closure); step.number < mostSteps;
         ++step.number) {
      step.after = next();
      if (!step.after) {
        if (isFinal(step.before.denotes, claim.strategy)) break;
        step.problem = "is missing: the machine stops too soon";
        return step;
      }
      if (!leadsTo(step.before.denotes, step.after->denotes, claim)) {
        step.problem = "changes what the state denotes";
        return step;
      }
      step.before = *std::exchange(step.after, std::nullopt);
    }
  } catch (...) {
    step.problem = currentThrown().description;
    return step;
  }
  return std::nullopt;
}

}  // namespace closurecheck::detail
