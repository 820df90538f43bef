#include "closure_plan.h"

#include "closurecheck/reference.h"
#include "runs/long_run_slots.h"

namespace closurecheck::detail {

namespace {

constexpr std::size_t usualDepth = 300;
constexpr Index usualIndex = 65'536;

/// It is prime, so that it falls in step with no mix of cases, and with no shards or jobs.
constexpr std::uint64_t closuresForOneAlone = 97;

/// To a machine for numbers the free variables are literals, so its cases are within any scope.
CheckOptions asForNumbers(CheckOptions options) {
  const std::string suffix = " has no meaning for a machine that answers with numbers";
  require(!options.sharing, "sharing" + suffix);
  require(!options.answerSyntax, "a syntax of answers" + suffix);
  require(!options.step, "a step function" + suffix);
  options.strategy = Strategy::Normal;
  options.compare = Comparison::Exact;
  options.scope = Scope::plain().typed(options.scope.isTyped());
  options.input = Input::Term;
  return options;
}

/// A stated strategy is all that tells a strict machine for numbers from a lazy one. Applicative
/// order would cut a loop short, and our own machines have no collector.
std::optional<Looping> loopingOf(const CheckOptions& given, const ClosurePlan& plan) {
  const bool isDrawnLive = given.generator == Generator::All || given.generator == Generator::Live;
  if (!isDrawnLive || plan.target == Target::OwnFunction ||
      plan.claim.strategy == Strategy::Applicative ||
      given.fuel.value_or(unbounded) < stepsOfLongRun)
    return std::nullopt;
  return loopingFor(plan.numbers(), isStrict(given.strategy));
}

Domain domainOf(const CheckOptions& options) {
  const Scope scope = scopeUnder(options.strategy, options.scope);
  if (options.input == Input::Term) return {scope, Entries::None};
  return {scope, options.strategy == Strategy::CallByValue ? Entries::Values : Entries::Any};
}

CaseFormat formatOf(const CheckOptions& options,
                    const std::shared_ptr<const LoadedDialect>& dialect) {
  CaseFormat format{options.input, options.syntax, options.answerSyntax.value_or(options.syntax),
                    options.names, dialect};
  if (!dialect) return format;
  if (dialect->answers && !options.answerSyntax) format.answerGrammar = &*dialect->answers;
  if (!dialect->terms) return format;
  format.caseGrammar = &*dialect->terms;
  require(options.syntax == Syntax(),
          "the dialect " + dialect->name + " writes terms itself, so it takes no syntax");
  require(
      options.input == Input::Term || options.strategy != Strategy::Applicative,
      "a dialect sends entries as arguments, which applicative order would reduce; use input term");
  if (dialect->terms->hasNames()) format.cases.notation = Notation::Named;
  return format;
}

}  // namespace

Comparison comparisonByNeed(const CheckOptions& options) {
  return options.compare.value_or(options.strategy == Strategy::WeakHead ? Comparison::Beta
                                                                         : Comparison::Exact);
}

ClosurePlan::ClosurePlan(const CheckOptions& given, Target what, std::vector<std::string> words)
    : Plan(given, what, std::move(words)), stepper(given.step) {
  const CheckOptions options = given.numbers ? asForNumbers(given) : given;
  require(options.numbers || options.arithmetic == Arithmetic::None,
          "arithmetic is for a machine that answers with numbers");
  const std::string strategy(name(options.strategy));
  require(suits(options.strategy, options.scope), strategy + " takes only closed input");
  require(!options.sharing || hasStrategy(Reference::Lazy, options.strategy),
          "sharing is defined for nf and whnf, not " + strategy);
  require(!tool || dialect->isOfLanguage(), toolNeedsLanguage);
  claim = {.strategy = options.strategy,
           .compare = options.sharing ? comparisonByNeed(options)
                                      : options.compare.value_or(Comparison::Exact),
           .fuel = options.fuel,
           .maxSize = options.maxSize,
           .maxDepth = options.maxDepth.value_or(usualDepth),
           .sharing = options.sharing};

  const bool isSentAsText = target == Target::Command;
  format = isSentAsText ? formatOf(options, dialect) : CaseFormat{options.input};
  if (target == Target::NamedFunction)
    format = {options.input, {Notation::Named}, {Notation::Named}, options.names};
  format.mayRenameStored = own != nullptr;
  if (options.numbers) {
    arithmetic = options.arithmetic;
    format = withLiterals(std::move(format), options.arithmetic, isSentAsText);
  }
  runner.readsMarks = format.answerGrammar == nullptr;

  // Far cases would take a function's check many times as long, and could overflow our own stack.
  const bool goesFar = (isSentAsText || options.limits == OnLimit::Learn) && !options.maxDepth;
  draws = {domainOf(options),
           options.generator,
           seed,
           claim.maxDepth,
           options.maxIndex.value_or(usualIndex),
           options.strategy,
           goesFar,
           options.sharing,
           isSentAsText};
  if (format.caseGrammar != nullptr && format.caseGrammar->hasTypes())
    draws.domain.scope = draws.domain.scope.typed();
  if (own && own->isTerm()) draws.domain.entries = Entries::None;
  draws.looping = loopingOf(given, *this);

  settings.statedBounds[Dimension::Indices] = options.maxIndex.value_or(unbounded);
  settings.schedule.slotsForOneAlone = closuresForOneAlone;
  if (dialect) connect(*dialect, dialect->closureLimits);
}

}  // namespace closurecheck::detail
