#include "closurecheck/check.h"

#include <cstdio>

#include "closurecheck/detail/files.h"
#include "closurecheck/print.h"
#include "engine/src/regressions.h"
#include "explain/explain.h"
#include "towers/towers.h"

namespace closurecheck {
namespace detail {
namespace {

std::vector<CasePtr> storedCases(const ClosureKind& kind) {
  const CheckOptions& given = kind.plan().given();
  if (!given.replay)
    return given.regressions ? readRegressions(*given.regressions, kind) : std::vector<CasePtr>();
  std::vector<CasePtr> replayed = kind.load(*given.replay, "--replay", 1);
  if (replayed.empty()) throw ParseError("--replay", {}, "expected a term or a closure");
  const Closure& closure = caseOf(*replayed[0]).closure;
  const Domain domain = kind.plan().supply.domain;
  if (domain.contains(closure)) return replayed;
  throw InvalidArgument(abbreviate(closure, 100) + " is not among the " + name(domain.family()) +
                        (domain.entries == Entries::Values ? " whose entries are values" : "") +
                        " that this check gives a machine");
}

/// A check of closures, then under `sharing` one of towers, and the report on both.
class Run {
 public:
  Run(const Machine& machine, const ClosureKind& kind) : machine_(machine), kind_(kind) {}

  Report run() {
    std::vector<CasePtr> stored;
    for (CasePtr& one : storedCases(kind_)) {
      const bool isTower = onlySharingFinishes(caseOf(*one), plan_);
      (isTower ? storedTowers_ : stored).push_back(std::move(one));
    }
    hasOnlyTowers_ = !plan_.settings.generates() && stored.empty() && !storedTowers_.empty();
    Check& check = closures_.emplace(setupOf(machine_.usual, kind_), account_, std::move(stored));
    try {
      check.run([&] { announce(); });
      if (check.hasFault()) {
        advise(check, machine_, kind_, advice_);
      } else if (plan_.claim.sharing) {
        checkTowers();
      }
    } catch (const Cancelled&) {
      latest().interrupt();
      throw Cancelled(finish());
    } catch (const std::exception& error) {
      if (!latest().hasFault()) throw;
      mishap_ = error.what();
    }
    return finish();
  }

 private:
  Check& latest() { return towers_ ? towers_->check() : *closures_; }

  void checkTowers() {
    const Findings first = findings();
    // Counts spare a function the child process. A command's may leave out where the time goes.
    const bool isSettled =
        first.hasEnoughCounted && plan_.target != Target::Command && storedTowers_.empty();
    if (!first.shortfall.empty() || isSettled) return;
    towers_.emplace(machine_.guarded, kind_, first.hasEnoughCounted, start_.elapsed(),
                    closures_->bounds(), storedTowers_);
    towers_->run([&] { announce(); });
    // A low tower is a closure like any other.
    if (const auto witness = towers_->check().findings().witness;
        witness && witness->trial.kind == &kind_)
      advise(towers_->check(), machine_, kind_, advice_);
  }

  Findings findings() {
    Findings all = closures_->findings();
    if (hasOnlyTowers_ && !all.isInterrupted) all.shortfall.clear();
    if (towers_) all.append(towers_->findings());
    return all;
  }

  Report reportOn(const Findings& all) const {
    Report report = reportOf(all, kind_, advice_);
    if (towers_) towers_->addTo(report, all.witness);
    report.seconds = start_.elapsed();
    return report;
  }

  void announce() {
    if (plan_.settings.isReplay) return;
    const Report early = reportOn(findings());
    if (plan_.given().onFailure) return plan_.given().onFailure(early);
    std::fputs(early.announcement().c_str(), stderr);
  }

  Report finish() {
    const Findings all = findings();
    Report report = reportOn(all);
    std::vector<std::string>& warnings = report.warnings;
    if (!mishap_.empty())
      warnings.push_back("the work on this counterexample ended early: " + mishap_);
    const std::optional<std::string>& file = plan_.given().regressions;
    if (file && all.witness) keep(*all.witness, *file, warnings);
    if (all.witness && all.isInterrupted) {
      warnings.emplace_back("the check was interrupted, so this is only the smallest case so far");
    } else if (all.witness && report.counterexample->isCutShort) {
      warnings.push_back("shrinking, proof and hints were cut short by the clock; raise " +
                         plan_.option("--shrink-time") + ", or set it to 0 for no bound");
    }
    warnings.insert(warnings.end(), plan_.warnings.begin(), plan_.warnings.end());
    if (file && !plan_.settings.isReplay && !all.witness && !fileExists(*file))
      warnings.push_back("the regression file " + *file +
                         " does not exist; the first counterexample will create it");
    return report;
  }

  void keep(const Witness& witness, const std::string& file,
            std::vector<std::string>& warnings) const {
    constexpr std::size_t widestExpected = 60;
    if (witness.wasStored || witness.repeats == Repeats::AfterEarlier) return;
    const Trial& failed = witness.trial;
    const std::string comment = std::string(name(failed.failure().kind)) + " under " +
                                std::string(name(plan_.claim.strategy)) + "; expected " +
                                abbreviate(expectedOf(failed).reduction.term, widestExpected);
    try {
      addRegression(file, *failed.asked, comment, kind_);
    } catch (const Error& error) {
      warnings.push_back(std::string("the counterexample was not stored: ") + error.what());
    }
  }

  const Machine& machine_;
  const ClosureKind& kind_;
  const Plan& plan_ = kind_.plan();
  Deadline start_;
  Account account_{plan_.settings};
  std::optional<Check> closures_;
  std::vector<CasePtr> storedTowers_;
  bool hasOnlyTowers_ = false;
  std::optional<TowerCheck> towers_;
  Counterexample advice_;
  std::string mishap_;
};

}  // namespace

Report checkFunction(const std::function<CountedAnswer(const Closure&)>& machine,
                     const CheckOptions& options) {
  const bool isIsolated = options.isolate || options.oneShot;
  const ClosureKind kind({options, isIsolated ? Target::IsolatedFunction : Target::Function});
  const SubjectMaker guarded = isolated(machine);
  return Run({isIsolated ? guarded : inProcess(machine), guarded}, kind).run();
}

}  // namespace detail

Report checkCommand(const std::vector<std::string>& command, const CheckOptions& options) {
  if (command.empty() && !options.dialect) throw InvalidArgument("the command is empty");
  const detail::ClosureKind kind(
      {options, detail::Target::Command, command.empty() ? options.dialect->command() : command});
  const detail::Machine machine{asCommand(kind.plan())};
  if (options.dialect) smokeTest(machine.usual, kind);
  return detail::Run(machine, kind).run();
}

Report checkReference(Reference machine, const CheckOptions& options) {
  const bool isStored = options.replay || options.regressions;
  const RunOptions running{
      .strategy = hasStrategy(machine, options.strategy) ? options.strategy : strategyFor(machine),
      .limits = {.size = detail::unbounded, .work = isStored ? Limits().work : 1'000'000}};
  CheckOptions fitting = options;
  if (machine == Reference::Lazy) fitting.compare = detail::comparisonByNeed(options);
  return agreesWithBeta([=](const Closure& closure) { return run(machine, closure, running); },
                        fitting);
}

}  // namespace closurecheck
