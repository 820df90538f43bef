
#include "closure_plan.h"
#include "closurecheck/reference.h"

namespace closurecheck::detail {

namespace {

constexpr std::size_t usualDepth = 300;
constexpr Index usualIndex = 65'536;

/// It is prime, so that it falls in step with no mix of cases, and with no shards or jobs.
constexpr std::uint64_t closuresForOneAlone = 97;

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

ClosurePlan::ClosurePlan(const CheckOptions& options, Target what, std::vector<std::string> words)
    : Plan(options, what, std::move(words)), stepper(options.step) {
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
  format.mayRenameStored = own != nullptr;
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

  settings.statedBounds[Dimension::Indices] = options.maxIndex.value_or(unbounded);
  settings.schedule.slotsForOneAlone = closuresForOneAlone;
  if (dialect) connect(*dialect, dialect->closureLimits);
}

}  // namespace closurecheck::detail
