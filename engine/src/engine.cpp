#include <exception>
#include <utility>

#include "closurecheck/detail/engine/engine.h"
#include "drawing.h"
#include "examiner.h"
#include "fault_lister.h"
#include "known_cases.h"

namespace closurecheck::detail {

namespace {

/// Limits that leave only small cases would hide most faults.
std::string shortfallWithin(const LimitFinder& finder, const Setup& setup) {
  constexpr std::uint64_t mostShrinkage = 4;
  const Settings& settings = setup.settings;
  if (finder.limits().empty() || !settings.generates()) return "";
  const std::uint64_t usual =
      medianCase(setup.kind, settings.statedBounds.meet(settings.knownLimits)).size;
  const std::uint64_t left = medianCase(setup.kind, finder.bounds()).size;
  if (mostShrinkage * left >= usual) return "";
  return "the machine's limits cut the median case from size " + std::to_string(usual) + " to " +
         std::to_string(left) +
         ", which would hide most faults; raise those limits, or state them with the options below";
}

/// One check of one kind of case, with all that it has found so far.
class Check {
 public:
  Check(const Setup& setup, std::vector<CasePtr> stored, OnFault onFault)
      : unsteered_(setup),
        finder_(setup_, steering_, std::move(stored)),
        onFault_(std::move(onFault)) {}

  /// Runs one of the next two, and keeps the findings whatever it throws.
  template <class Work>
  Findings findingsOf(const Work& work) {
    try {
      work();
    } catch (...) {
      noteInterruption();
    }
    closeAccount();
    return findings();
  }

  void search(const std::vector<CasePtr>& knownCases) {
    known_ = tryKnownCases(knownCases, unsteered_, steering_);
    const std::optional<Fault> fault = firstFault();
    if (!fault) return;
    if (settings_.keepsGoing) return keepGoing(*fault);
    Witness& witness = *findings_.witness;
    examiner_.minimise(witness, clock());
    if (witness.repeats == Repeats::Alone)
      witness.threshold = LimitFinder::thresholdOf(witness.trial, setup_, bounds());
  }

  void replay(AfterReplay then) {
    if (!firstFault()) return;
    Witness& witness = *findings_.witness;
    examiner_.examine(witness, clock(), [&](Subject& subject) {
      if (then == AfterReplay::Minimise) minimiseChosen(witness, subject, settings_, clock());
    });
  }

 private:
  const Extent& bounds() const { return finder_.limits().bounds(); }
  ShrinkClock& clock() { return findings_.clock.value(); }

  /// It becomes the witness. Without one, the findings are those of the whole search.
  std::optional<Fault> firstFault() {
    while (std::optional<Fault> fault = finder_.next()) {
      if (confirm(*fault)) return fault;
    }
    findings_ = {finder_.search().conclusion()};
    const Tally& tally = findings_.tally;
    // A check of known cases alone has asked all that it was meant to.
    if (!settings_.generates() && !known_.empty() && tally.tests + tally.inconclusive == 0)
      findings_.shortfall = {};
    if (findings_.shortfall.empty())
      findings_.shortfall = {shortfallWithin(finder_.limits(), setup_)};
    return std::nullopt;
  }

  /// Makes the fault the witness, unless it may be an accident.
  bool confirm(const Fault& fault) {
    const ShrinkClock fromNow = examiner_.clockFor(fault);
    const Trial& trial = fault.failure.trial;
    // To find the earlier cases that a failure needs takes long, so the verdict is given first.
    const bool mayBeAccident = fault.mayBeAccident() && account_.doubt().empty();
    if (!mayBeAccident)
      accept(fault.alone.value_or(Reproduction{trial, Repeats::Sometimes}), fromNow);
    if (fault.alone) return true;

    const Deadline deadline = fromNow.upTo();
    const Reproduction again = examiner_.reproduceWithOthers(fault.failure, fromNow);
    if (mayBeAccident && again.repeats == Repeats::Sometimes) {
      account_.enterDoubt(
          trial, {"the machine timed out once but not again", Remedy::AllowForBusyComputer});
      return false;
    }
    if (mayBeAccident) accept(again, fromNow);
    findings_.witness.emplace(again).isCutShort = deadline.hasPassed();
    return true;
  }

  void accept(const Reproduction& found, const ShrinkClock& fromNow) {
    findings_ = {finder_.search().soFar(), Witness(found), {}, fromNow};
    if (settings_.keepsGoing) {
      account_.enter(found.trial, Fate::Counterexample);
    } else {
      account_.close(found.trial, [&](const Trial& open) { return finder_.limits().isPast(open); });
      closeAccount();
    }
    settings_.hooks.latest->quickerBound.reset();
    if (onFault_) onFault_(findings());
  }

  void keepGoing(const Fault& first) {
    lister_.listFrom(first, *findings_.witness, clock());
    findings_.tally = finder_.search().soFar().tally;
  }

  void noteInterruption() {
    if (!findings_.hasFault()) {
      findings_ = {finder_.search().soFar()};
      if (const std::optional<Trial>& trial = finder_.unconfirmed())
        findings_.witness.emplace(Reproduction{*trial});
    }
    if (!lister_.isEmpty()) findings_.tally = finder_.search().soFar().tally;
    if (findings_.witness) findings_.witness->isCutShort = true;

    findings_.interruption = std::current_exception();
  }

  /// What the machine does while a witness is minimised belongs to that witness.
  void closeAccount() {
    if (std::exchange(isAccountClosed_, true)) return;
    if (const std::optional<BatchLimit> limit = finder_.search().batchLimit()) {
      Trial beyond;
      beyond.takeReply(limit->beyond);
      account_.enter(beyond, Fate::Limit, limit->instances);
      findings_.limits.push_back({Dimension::Batch, limit->largest, describeLimit(beyond)});
    }
    findings_.trouble = account_.entries(bounds());
  }

  Findings findings() const {
    Findings all = findings_;
    lister_.addTo(all);
    all.known = known_;
    const std::vector<MachineLimit> learned = finder_.limits().limits();
    all.limits.insert(all.limits.begin(), learned.begin(), learned.end());
    all.bounds = bounds();
    all.doubt = account_.doubt();
    if (Remark slow = account_.slowCases.warning(); !slow.empty() && !all.witness)
      all.warnings.push_back(std::move(slow));
    return all;
  }

  /// A machine whose known faults are set aside, except in a case that the user has stored.
  std::unique_ptr<Subject> steeredSubject() const {
    std::unique_ptr<Subject> subject = unsteered_.subjects();
    subject->setAside([this](const Trial& failed) {
      return !failed.asked->isStored && steering_.setsAside(failed);
    });
    return subject;
  }

  const Setup& unsteered_;
  const Settings& settings_ = unsteered_.settings;
  Account& account_ = *unsteered_.account;
  Steering steering_{settings_};
  Setup setup_{unsteered_.kind, [this] { return steeredSubject(); }, settings_, unsteered_.account};
  FaultFinder finder_;
  Examiner examiner_{setup_, finder_};
  FaultLister lister_{setup_, unsteered_, steering_, finder_, examiner_};
  OnFault onFault_;
  Findings findings_;
  std::vector<KnownFault> known_;

  bool isAccountClosed_ = false;
};

}  // namespace

Findings search(const Setup& setup, std::vector<CasePtr> stored, const OnFault& onFault,
                const std::vector<CasePtr>& known) {
  Check check(setup, std::move(stored), onFault);
  return check.findingsOf([&] { check.search(known); });
}

Findings replay(const Setup& setup, std::vector<CasePtr> chosen, AfterReplay then) {
  Check check(setup, std::move(chosen), {});
  return check.findingsOf([&] { check.replay(then); });
}

bool passesAtFirstSight(const Setup& setup, const Extent& bounds) {
  const Steering none(setup.settings);
  Search glance(setup, none);
  while (const std::optional<Failure> failure = glance.next(bounds)) {
    if (!setup.settings.learnsLimits() || !mayBeLimit(failure->trial)) return false;
  }
  return glance.conclusion().shortfall.empty();
}

}  // namespace closurecheck::detail
