#include <exception>
#include <utility>

#include "closurecheck/detail/engine/engine.h"
#include "distinct_faults.h"
#include "drawing.h"
#include "fault_finder.h"
#include "known_cases.h"
#include "machine_predicate.h"
#include "minimiser.h"
#include "reproduce.h"
#include "steering.h"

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
    minimiseFault(*findings_.witness);
    if (settings_.keepsGoing) return keepGoing(*fault);
    if (Witness& witness = *findings_.witness; witness.repeats == Repeats::Alone)
      witness.threshold = LimitFinder::thresholdOf(witness.trial, setup_, bounds());
  }

  void replay(AfterReplay then) {
    if (!firstFault()) return;
    Witness& witness = *findings_.witness;
    examine(witness, [&](Subject& subject) {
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
    const ShrinkClock fromNow = clockFor(fault);
    const Trial& trial = fault.failure.trial;
    // To find the earlier cases that a failure needs takes long, so the verdict is given first.
    const bool mayBeAccident = fault.mayBeAccident() && account_.doubt().empty();
    if (!mayBeAccident)
      accept(fault.alone.value_or(Reproduction{trial, Repeats::Sometimes}), fromNow);
    if (fault.alone) return true;

    const Deadline deadline = fromNow.upTo();
    const Reproduction again = reproduceWithOthers(fault.failure, fromNow);
    if (mayBeAccident && again.repeats == Repeats::Sometimes) {
      account_.enterDoubt(
          trial, {"the machine timed out once but not again", Remedy::AllowForBusyComputer});
      return false;
    }
    if (mayBeAccident) accept(again, fromNow);
    findings_.witness.emplace(again).isCutShort = deadline.hasPassed();
    return true;
  }

  /// For a failure that does not show alone.
  Reproduction reproduceWithOthers(const Failure& failure, const ShrinkClock& time) const {
    constexpr double shareOfLoops = 0.25;
    const std::unique_ptr<Subject> subject = setup_.subjects();
    subject->guardAsFor(failure.trial);
    // What a tool makes of a case does not depend on how long it runs.
    const std::optional<Reproduction> loop =
        subject->startsSlowly()
            ? std::nullopt
            : reproduceInLoop(failure, *subject, bounds(), time.upTo(shareOfLoops));
    return loop ? *loop : reproduceWithHistory(failure, *subject, time.upTo());
  }

  /// A machine that takes long over the failed case takes long over each candidate.
  ShrinkClock clockFor(const Fault& fault) const {
    const Trial& trial = fault.alone ? fault.alone->trial : fault.failure.trial;
    return {settings_, start_.elapsed(), trial.timedOut() ? 0 : trial.reply.seconds};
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

  /// Has a witness that repeats alone made small, and then sees whether it always fails alike.
  void examine(Witness& witness, const std::function<void(Subject&)>& makeSmall) {
    if (witness.repeats != Repeats::Alone) return;
    const Deadline choosing;
    const std::unique_ptr<Subject> subject = subjectToShrink(witness, setup_);
    clock().leaveOut(choosing.elapsed());
    // Where a time-out has a known cause, every candidate would be as long a silence.
    if (!witness.trial.timedOut() || !witness.trial.isProved()) makeSmall(*subject);
    // A hunt has few starts of a tool to spend, and has seen this failure in a group and alone.
    if (settings_.isHunt() && subject->startsSlowly()) return;
    if (failsSteadily(witness, *subject, clock().upTo(ShrinkClock::proof))) return;
    witness.repeats = Repeats::Sometimes;
    witness.isMinimal = false;
    witness.cleanUpTo = 0;
  }

  void minimiseFault(Witness& witness) {
    if (witness.repeats == Repeats::AfterEarlier)
      minimiseSequence(witness, *setup_.subjects(), settings_, bounds(), clock());
    examine(witness, [&](Subject& subject) {
      minimiseFound(witness, subject, settings_, finder_, clock());
    });
  }

  /// To steer round a fault hides any other that needs as much. So one that is rare is left alone,
  /// until it comes a second time, unless all that goes is an idiom.
  void makeKnown(Witness shrunk) {
    constexpr std::uint64_t testsForCommonFault = 200;
    const bool repeatsAlone = shrunk.repeats == Repeats::Alone;
    if (repeatsAlone && !shrunk.isCutShort)
      shrunk.forms = recastFailures(shrunk.trial, setup_, steering_);
    const Trial latest = shrunk.trial;
    const std::size_t before = faults_.witnesses().size();
    const Witness& fault = faults_.add(std::move(shrunk), [&](const Witness& one) {
      return coreOf(one, unsteered_, bounds(), clock());
    });
    const bool isRare =
        faults_.witnesses().size() > before && findings_.tally.tests > testsForCommonFault;
    const std::vector<std::string> idioms = latest.kind->rareIdiomsOf(latest);
    if ((isRare && idioms.empty()) || !repeatsAlone) return;
    if (settings_.isHunt() && !idioms.empty())
      steering_.makeRarer(idioms[0], findings_.tally.tests);
    steering_.add(latest);
    steering_.add(fault.trial);
    for (const Trial& form : fault.forms) steering_.add(form);
  }

  void keepGoing(const Fault& first) {
    Search& search = finder_.search();
    search.convict(first.failure.trial.asked);
    search.hurry();
    makeKnown(*findings_.witness);
    while (faults_.witnesses().size() < DistinctFaults::most) {
      const std::optional<Fault> fault = finder_.next();
      findings_.tally = search.soFar().tally;
      if (!fault) return resumeCutShort();
      const Trial& trial = fault->failure.trial;
      search.convict(trial.asked);
      if (!fault->awaitsFullWait())
        account_.enter(trial, fault->mayBeAccident() ? Fate::NoVerdict : Fate::Counterexample);
      const bool isListed = fault->alone ? steering_.setsAside(fault->alone->trial)
                                         : faults_.hasUnsteadyOneLike(trial);
      if (fault->mayBeAccident() || isListed) continue;
      // A failure that needs other cases costs a start for each candidate, so a hunt gives it only
      // as long as it would get once the time is up.
      findings_.clock = !fault->alone && settings_.isHunt()
                            ? ShrinkClock(settings_, *settings_.schedule.time)
                            : clockFor(*fault);
      Witness& witness = unlisted_.emplace(
          fault->alone ? *fault->alone : reproduceWithOthers(fault->failure, clock()));
      minimiseFault(witness);
      if (holdsInFullWait(witness)) makeKnown(witness);
      unlisted_.reset();
    }
    findings_.warnings.push_back(
        {"the check stopped at " + std::to_string(DistinctFaults::most) + " distinct faults"});
  }

  bool holdsInFullWait(Witness& witness) {
    if (witness.wait == TimeOutPolicy::Full) return true;
    const std::optional<Reproduction> again = reproduceAlone({witness.trial}, *setup_.subjects());
    account_.enter(witness.trial, again ? Fate::Counterexample : Fate::NoVerdict);
    if (again) static_cast<Reproduction&>(witness) = *again;
    return again.has_value();
  }

  /// A hunt leaves some descents for its end, where they share the time of one.
  void resumeCutShort() {
    if (!settings_.isHunt()) return;
    const Deadline deadline = ShrinkClock(settings_, start_.elapsed()).upTo(ShrinkClock::descent);
    faults_.forEachCutShort([&](Witness& fault) {
      if (fault.repeats == Repeats::Alone && !deadline.hasPassed())
        fault.isCutShort = !shrinkToItsNeeds(fault, unsteered_, bounds(), deadline);
    });
  }

  void noteInterruption() {
    if (!findings_.hasFault()) {
      findings_ = {finder_.search().soFar()};
      if (const std::optional<Trial>& trial = finder_.unconfirmed())
        findings_.witness.emplace(Reproduction{*trial});
    }
    if (!faults_.witnesses().empty()) findings_.tally = finder_.search().soFar().tally;
    if (findings_.witness) findings_.witness->isCutShort = true;
    if (unlisted_) unlisted_->isCutShort = true;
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
    if (const std::vector<Witness>& distinct = faults_.witnesses(); !distinct.empty()) {
      all.witness = distinct.front();
      all.further.assign(distinct.begin() + 1, distinct.end());
    }
    if (unlisted_ && unlisted_->wait == TimeOutPolicy::Full) all.further.push_back(*unlisted_);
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
  Deadline start_;
  FaultFinder finder_;
  OnFault onFault_;
  Findings findings_;
  std::vector<KnownFault> known_;
  DistinctFaults faults_;
  /// A further fault, while it is shrunk.
  std::optional<Witness> unlisted_;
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
