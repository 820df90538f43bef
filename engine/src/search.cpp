#include "search.h"

#include "closurecheck/detail/text.h"
#include "drawing.h"

namespace closurecheck::detail {

Search::Search(const Setup& setup, const Steering& steering, std::vector<CasePtr> stored)
    : kind_(setup.kind),
      settings_(setup.settings),
      account_(*setup.account),
      steering_(steering),
      stored_(std::make_move_iterator(stored.begin()), std::make_move_iterator(stored.end())) {
  for (unsigned job = 0; job < settings_.schedule.jobs; ++job) {
    workers_.push_back({setup.subjects()});
    workers_.back().subject->setGuarding(Guarding::AfterCrash);
    if (workers_.back().subject->prefetchSize() > 1) workers_.back().lone = setup.subjects();
  }
  for (Probe& probe : probesOf(kind_, settings_)) {
    const bool isKnown = settings_.knownLimits[probe.dimension] != unbounded;
    if (probe.isCheap && (probe.isDemanded || isKnown)) edges_.push_back(std::move(probe));
  }
}

std::optional<Failure> Search::next(const Extent& bounds, const Deadline& deadline) {
  bounds_ = bounds;
  if (failure_) resume();
  runStored();
  if (settings_.generates()) {
    runSlots(Deadline::earlierOf(time_, deadline));
    if (hasPooled()) return failure_;
    // Learning limits may have taken all the time, and the least evidence needs only a few cases.
    constexpr double overtime = 1.5;
    gatherEvidence(Deadline::earlierOf(Deadline(std::max(time_.remaining(), overtime)), deadline));
    probeEdges(deadline);
  }
  return failure_ || deadline.hasPassed() ? failure_ : nextLeftOver();
}

/// Settles what becomes of the case at which the search stopped, and ends every process.
void Search::resume() {
  const Trial failed = std::exchange(failure_, std::nullopt)->trial;
  const bool isFault = std::exchange(convicted_, nullptr) == failed.asked;
  if (isFault) summary_.tally.count(failed);
  if (failed.asked->isStored) {
    if (settings_.keepsGoing) stored_.pop_front();
  } else if (!drawOfFailure_) {
    // It is the edge of a bound. If new bounds exclude it, a smaller one is tried in its place.
    if (failed.isWithin(bounds_)) edges_.pop_front();
  } else if (!isFault && failed.isWithin(bounds_)) {
    ++summary_.tally.inconclusive;
    slots_.makeUp(drawOfFailure_->slot);
  } else if (!isFault) {
    slots_.putBack(drawOfFailure_->slot);
  }
  for (Worker& worker : workers_) {
    if (auto ending = finish(worker)) taintedEndings_.push_back(std::move(*ending));
  }
}

void Search::runStored() {
  constexpr std::size_t widestCase = 60;
  for (; !stored_.empty(); stored_.pop_front()) {
    Attempt made{kind_.expect(stored_.front())};
    ask(made, workers_[0]);
    record(made, workers_[0]);
    const Trial& trial = made.trial;
    if (made.trial.failed()) return;
    if (trial.verdict() != Verdict::Inconclusive) continue;
    const std::string why = trial.whyInconclusive();
    const std::string& file = settings_.storedFile;
    const std::size_t line = trial.asked->line;
    if (untestedStored_.empty()) untestedStored_ = whyNotTested(file, line, why);
    std::string& warning = summary_.warnings.emplace_back().words;
    if (!file.empty()) warning.append(file).append(":").append(std::to_string(line)).append(": ");
    warning.append(cut(kind_.store(*trial.asked), widestCase))
        .append(" was not tested: ")
        .append(why);
  }
}

/// Goes on past `tests`, and asks the machine only what adds to the evidence.
void Search::gatherEvidence(const Deadline& deadline) {
  // Small cases come in long runs of one shape, so the budget is in sizes and not in cases.
  constexpr std::uint64_t mostSizeInVain = 1'000'000;
  constexpr std::uint64_t mostSizeOfOne = 300;
  for (std::uint64_t inVain = 0; inVain < mostSizeInVain && !failure_ && !deadline.hasPassed();) {
    const FeatureSet lacking = evidence_.lacking(time_.hasPassed());
    if (lacking.none()) return;
    Attempt made = drawWithinBounds(slots_.takeExtra());
    // A case that was halved has cost as much as its first draw.
    inVain +=
        std::clamp<std::uint64_t>(made.trial.asked->size << made.draw->halvings, 1, mostSizeOfOne);
    if (!made.trial.expected) evidence_.note(made.trial, {});
    if (!made.trial.expected || (kind_.featuresOf(made.trial, lacking) & lacking).none()) continue;
    ask(made, workers_[0]);
    record(made, workers_[0]);
    if ((made.features & lacking).any()) inVain = 0;
  }
}

/// Tries the largest plain case within each stated bound, since few drawn cases come near it.
void Search::probeEdges(const Deadline& deadline) {
  for (; !edges_.empty() && !failure_ && !deadline.hasPassed(); edges_.pop_front()) {
    const std::uint64_t mark = edges_.front().highestWithin(bounds_);
    if (mark == 0) continue;
    Attempt made{edges_.front().trialAt(mark)};
    ask(made, workers_[0]);
    if (made.trial.failed()) return record(made, workers_[0]);
    if (made.trial.is<Declined>()) account_.enterDecline(made.trial);
    workers_[0].kept.push_back(made.trial.asked);
  }
}

std::optional<Failure> Search::nextLeftOver() {
  for (Worker& worker : workers_) {
    if (std::optional<Failure> ending = finish(worker)) return ending;
  }
  for (; !taintedEndings_.empty(); taintedEndings_.pop_front()) {
    Failure& ending = taintedEndings_.front();
    Trial again = workers_[0].subject->askAfter(ending.history, ending.trial, Moment::EndOfInput);
    if (again.failed()) {
      postponed_.push_back({std::move(again), std::move(ending.history)});
    } else {
      account_.enter(ending.trial, Fate::Limit);
    }
  }
  // A fault that was listed since would be set aside if it were run again, and so seem to come and
  // go.
  std::erase_if(postponed_, [&](const Failure& one) { return steering_.setsAside(one.trial); });
  if (postponed_.empty()) return std::nullopt;
  Failure first = std::move(postponed_.front());
  postponed_.pop_front();
  return first;
}

bool Search::goesToPool(const Attempt& made) const {
  return pool_ != nullptr && made.draw && made.trial.failed() &&
         pool_->suits(made.trial, made.draw->slot);
}

bool Search::needsWholeCases() const {
  return workers_[0].subject->setsCasesAside() ||
         summary_.tally.sample.size() < Tally::largestSample;
}

bool Search::staysOutOfBatch(const Attempt& made) const {
  return workers_[0].lone && made.draw &&
         (made.trial.asked->patience > 1 || settings_.schedule.sendsAlone(made.draw->slot));
}

Search::Attempt Search::drawWithinBounds(std::uint64_t slot) const {
  settings_.hooks.stopIfCancelled();
  auto [trial, halvings] = drawWithin(kind_, slot, bounds_);
  const Draw draw{slot, halvings};
  return {steering_.steered(std::move(trial), draw, bounds_), draw};
}

CasePtr Search::drawAgain(Draw draw) const {
  CasePtr drawn = kind_.draw(draw.slot, draw.halvings);
  return steering_.isIdle() ? drawn : steering_.steered(kind_.expect(drawn), draw, bounds_).asked;
}

/// Does all the work on a case that can be done on any thread.
void Search::ask(Attempt& made, const Worker& worker) const {
  (staysOutOfBatch(made) ? worker.lone : worker.subject)->askInPlace(made.trial, wait_);
  if (made.trial.knownFeatures && (made.trial.hasTrouble() || SlowCases::isSlow(made.trial)))
    made.trial.asked = drawAgain(*made.draw);
  made.features = evidence_.featuresOf(made.trial);
  made.timing = account_.slowCases.timingOf(made.trial);
}

void Search::record(const Attempt& made, Worker& worker) {
  constexpr std::size_t longestHistory = 100'000;
  const Trial& trial = made.trial;
  account_.slowCases.note(made.timing);
  if (goesToPool(made)) return pool_->add({trial, made.draw->slot});
  if (made.trial.failed()) {
    failure_ = failureOf(trial, worker);
    drawOfFailure_ = made.draw;
    return;
  }
  summary_.tally.count(trial);
  evidence_.note(trial, made.features);
  if (worker.subject->setsCasesAside()) evidence_.noteTraits(trial);
  if (trial.is<Declined>() && trial.asked->isStored) account_.enter(trial, Fate::NoVerdict);
  if (trial.is<Declined>() && !trial.asked->isStored) account_.enterDecline(trial);
  if (!trial.expected || staysOutOfBatch(made)) return;
  if (made.draw) {
    worker.drawn.push_back(*made.draw);
  } else {
    worker.kept.push_back(trial.asked);
  }
  if (worker.drawn.size() > longestHistory) worker.drawn.pop_front();
}

std::vector<CasePtr> Search::historyOf(const Worker& worker) const {
  std::vector<CasePtr> history = worker.kept;
  for (const Draw draw : worker.drawn) history.push_back(drawAgain(draw));
  return history;
}

Failure Search::failureOf(const Trial& failed, const Worker& worker) const {
  if (failed.isProved()) return {failed};
  return {failed, failed.earlierInBatch.empty() ? historyOf(worker) : failed.earlierInBatch};
}

/// Trouble at the end is charged to the last case that the machine answered.
std::optional<Failure> Search::finish(Worker& worker) {
  settings_.hooks.latest->isFinishing = true;
  std::optional<Reply> ending = worker.subject->finish();
  settings_.hooks.latest->isFinishing = false;
  std::vector<CasePtr> history = ending ? historyOf(worker) : std::vector<CasePtr>();
  worker.kept.clear();
  worker.drawn.clear();
  if (history.empty()) return std::nullopt;
  Trial last = kind_.expect(std::move(history.back()));
  history.pop_back();
  last.takeReply(std::move(*ending));
  return Failure{std::move(last), std::move(history)};
}

SearchSummary Search::soFar() const {
  SearchSummary summary = summary_;
  if (failure_) summary.tally.count(failure_->trial);
  return summary;
}

SearchSummary Search::conclusion() const {
  SearchSummary summary = summary_;
  summary.counted = evidence_.counted();
  summary.tallies = evidence_.tallies();
  summary.hasEnoughCounted = evidence_.hasEnoughCounted();
  const bool timeRanOut = time_.hasPassed();
  if (settings_.generates()) {
    summary.missedFeatures = evidence_.missed();
    for (const Dimension dimension : allDimensions) {
      if (const std::uint64_t bound = settings_.knownLimits[dimension]; bound != unbounded)
        summary.missedFeatures.push_back("have " + std::string(name(dimension)) + " over " +
                                         std::to_string(bound) + ", the dialect's bound");
    }
    summary.shortfall = evidence_.shortfall(timeRanOut);
  }
  if (summary.shortfall.empty())
    summary.shortfall = {
        summary.tally.shortfall(timeRanOut && summary.tally.tests < settings_.schedule.tests)};
  if (!summary.shortfall.empty() && summary.shortfall.remedy == Remedy::None &&
      !steering_.isIdle() && !timeRanOut) {
    summary.shortfall = {"too little is left to test once the known faults are steered round: " +
                         summary.shortfall.words.substr(0, summary.shortfall.words.find(';'))};
  }
  if (const std::optional<std::string> own = kind_.shortfall()) summary.shortfall = {*own};
  if (!untestedStored_.empty()) summary.shortfall = {untestedStored_};
  if (std::any_of(workers_.begin(), workers_.end(),
                  [](const Worker& worker) { return worker.subject->hidesEnding(); })) {
    summary.warnings.push_back(
        {"the machine did not exit at the end of its input, so a crash or a leak there would not "
         "show",
         Remedy::AllowForSlowExit});
  }
  return summary;
}

}  // namespace closurecheck::detail
