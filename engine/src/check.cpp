#include "check.h"

#include "drawing.h"

namespace closurecheck::detail {

Verdict Findings::verdict() const {
  return witness ? Verdict::Failed : reason().empty() ? Verdict::Passed : Verdict::Inconclusive;
}

std::string Findings::reason() const {
  if (witness || isInterrupted || doubt.empty()) return shortfall;
  // A demand that was declined says more than the lack of evidence that comes of it.
  return shortfall.empty() ? doubt : doubt + "; and " + shortfall;
}

void Findings::append(Findings later) {
  tally.tests += later.tally.tests;
  witness = std::move(later.witness);
  further = std::move(later.further);
  isInterrupted = later.isInterrupted;
  if (shortfall.empty()) shortfall = later.shortfall;
  if (doubt.empty()) doubt = later.doubt;
  warnings.insert(warnings.end(), later.warnings.begin(), later.warnings.end());
  limits.insert(limits.end(), later.limits.begin(), later.limits.end());
  trouble.insert(trouble.end(), later.trouble.begin(), later.trouble.end());
  std::stable_sort(trouble.begin(), trouble.end(),
                   [](const Trouble& a, const Trouble& b) { return a.fate < b.fate; });
}

Check::Check(Setup setup, Account& account, std::vector<CasePtr> stored)
    : setup_(std::move(setup)), account_(account), finder_(setup_, account, std::move(stored)) {}

void Check::run(const std::function<void()>& onFault) {
  while (const std::optional<Fault> fault = finder_.next()) {
    clock_.emplace(setup_.settings, start_.elapsed());
    if (!confirm(*fault, onFault)) continue;
    minimise(*findings_.witness, setup_, finder_, *clock_);
    if (setup_.settings.keepsGoing) return keepGoing(*fault);
    if (Witness& witness = *findings_.witness; witness.repeats == Repeats::Alone)
      witness.threshold = LimitFinder::thresholdOf(witness.trial, setup_, bounds());
    return;
  }
  findings_ = {finder_.search().conclusion()};
  if (findings_.shortfall.empty()) findings_.shortfall = shortfallWithinLimits();
}

/// Limits that leave only small cases would hide most faults.
std::string Check::shortfallWithinLimits() const {
  constexpr std::uint64_t mostShrinkage = 4;
  const Settings& settings = setup_.settings;
  const std::vector<MachineLimit> limits = finder_.limits().limits();
  if (limits.empty() || !settings.generates()) return "";
  const std::uint64_t usual =
      medianCase(setup_.kind, settings.statedBounds.meet(settings.knownLimits)).size;
  const std::uint64_t left = medianCase(setup_.kind, bounds()).size;
  if (mostShrinkage * left >= usual) return "";
  return "the machine's limits cut the median case from size " + std::to_string(usual) + " to " +
         std::to_string(left) +
         ", which would hide most faults; raise those limits, or state them with the options below";
}

void Check::keepGoing(const Fault& first) {
  const auto add = [&](const Witness& shrunk) {
    faults_.add(shrunk, coreOf(shrunk, setup_, bounds(), *clock_));
  };
  Search& search = finder_.search();
  search.convict(first.failure.trial.asked);
  search.passOver([this](const Trial& failed) { return faults_.isKnown(failed); });
  add(*findings_.witness);
  while (faults_.count() < DistinctFaults::most) {
    const std::optional<Fault> fault = finder_.next();
    findings_.tally = search.soFar().tally;
    if (!fault) return;
    const Trial& trial = fault->failure.trial;
    search.convict(trial.asked);
    account_.enter(trial, fault->mayBeAccident() ? Fate::NoVerdict : Fate::Counterexample);
    if (fault->mayBeAccident() || faults_.isKnown(trial)) continue;
    clock_.emplace(setup_.settings, start_.elapsed());
    Witness witness(fault->alone
                        ? *fault->alone
                        : reproduceWithHistory(fault->failure, *setup_.subjects(), clock_->upTo()));
    minimise(witness, setup_, finder_, *clock_);
    add(witness);
  }
  findings_.warnings.push_back("the check stopped at " + std::to_string(DistinctFaults::most) +
                               " distinct faults");
}

/// Makes the fault the witness, unless it may be an accident.
bool Check::confirm(const Fault& fault, const std::function<void()>& onFault) {
  const auto accept = [&](const Reproduction& found) {
    findings_ = {finder_.search().soFar(), Witness(found)};
    if (setup_.settings.keepsGoing) {
      account_.enter(found.trial, Fate::Counterexample);
    } else {
      account_.close(found.trial, [&](const Trial& open) { return finder_.limits().isPast(open); });
      closeAccount();
    }
    setup_.settings.hooks.latest->advice.clear();
    onFault();
  };
  const Trial& trial = fault.failure.trial;
  const bool mayBeAccident = fault.mayBeAccident() && account_.doubt().empty();
  if (!mayBeAccident) accept(fault.alone.value_or(Reproduction{trial, Repeats::Sometimes}));
  if (fault.alone) return true;
  const Deadline deadline = clock_->upTo();
  const Reproduction again = reproduceWithHistory(fault.failure, *setup_.subjects(), deadline);
  if (mayBeAccident && again.repeats == Repeats::Sometimes) {
    account_.enterDoubt(
        trial, "the machine timed out once but not again; if the computer was busy, raise " +
                   setup_.settings.option("--timeout"));
    return false;
  }
  if (mayBeAccident) accept(again);
  findings_.witness.emplace(again).isCutShort = deadline.hasPassed();
  return true;
}

/// What the machine does while a witness is minimised belongs to that witness.
void Check::closeAccount() {
  if (std::exchange(isAccountClosed_, true)) return;
  if (const std::optional<BatchLimit> limit = finder_.search().batchLimit()) {
    Trial beyond;
    beyond.takeReply(limit->beyond);
    account_.enter(beyond, Fate::Limit, limit->instances);
    findings_.limits.push_back({Dimension::Batch, limit->largest, describeLimit(beyond)});
  }
  findings_.trouble = account_.entries(bounds());
}

void Check::interrupt(const std::string& how) {
  if (!hasFault()) {
    findings_ = {finder_.search().soFar()};
    findings_.shortfall = how;
    if (const std::optional<Trial>& trial = finder_.unconfirmed()) {
      findings_.shortfall += " before this failure was confirmed";
      findings_.witness.emplace(Reproduction{*trial});
    }
  }
  findings_.isInterrupted = true;
  if (hasFault()) findings_.witness->isCutShort = true;
}

Findings Check::findings() {
  // A run that keeps going is first asked when it announces its first fault.
  if (!setup_.settings.keepsGoing || !hasFault() || faults_.count() > 0 || findings_.isInterrupted)
    closeAccount();
  Findings all = findings_;
  if (std::vector<Witness> distinct = faults_.witnesses(); !distinct.empty()) {
    all.witness = distinct.front();
    all.further.assign(distinct.begin() + 1, distinct.end());
  }
  const std::vector<MachineLimit> learned = finder_.limits().limits();
  all.limits.insert(all.limits.begin(), learned.begin(), learned.end());
  all.doubt = account_.doubt();
  if (std::string slow = account_.slowCases.warning(); !slow.empty() && !hasFault())
    all.warnings.push_back(std::move(slow));
  return all;
}

}  // namespace closurecheck::detail
