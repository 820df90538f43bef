#include "search.h"

#include <atomic>
#include <cmath>

#include "closurecheck/detail/runners/parallel.h"
#include "closurecheck/detail/text.h"
#include "drawing.h"
#include "head_start.h"

namespace closurecheck::detail {
namespace {

void lowerTo(std::atomic<std::size_t>& shared, std::size_t value) {
  for (std::size_t seen = shared; value < seen && !shared.compare_exchange_weak(seen, value);)
    continue;
}

/// Keeps only what is counted. To free all of a block's cases on one thread would hold up the jobs.
void release(Trial& trial) {
  trial.asked = std::make_shared<Case>(*trial.asked);
  trial.actual = trial.expected = std::make_shared<Result>(*trial.expected);
  trial.reply = {};
}

}  // namespace

Search::Search(const Setup& setup, const Steering& steering, std::vector<CasePtr> stored)
    : kind_(setup.kind),
      settings_(setup.settings),
      account_(*setup.account),
      steering_(steering),
      stored_(std::make_move_iterator(stored.begin()), std::make_move_iterator(stored.end())) {
  for (unsigned job = 0; job < settings_.schedule.jobs; ++job) {
    workers_.push_back({setup.subjects()});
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

void Search::runSlots(const Deadline& deadline) {
  // Jobs wait for each other after a block, so blocks grow as long as they stay short in time.
  constexpr std::size_t firstForEachJob = 256;
  constexpr std::size_t largestBlock = 16'384;
  constexpr double secondsOfBlock = 0.05;
  const std::size_t jobs = workers_.size();
  std::size_t blockSize = jobs == 1 ? 1 : firstForEachJob * jobs;
  Block block;
  std::optional<HeadStart<Attempt>> next;
  while (!failure_ && !summary_.tally.isHopeless() && !kind_.isExhausted() &&
         !deadline.hasPassed()) {
    if (const std::size_t size = workers_[0].subject->prefetchSize(); size > 1)
      blockSize = std::min(size, batchWithin(deadline)) * jobs;
    // Failures that wait may be of other faults, which a hunt lists before it looks further.
    const bool clearsBacklog = isHuntWithVerdict() && slots_.countPutBack() > 0;
    const std::vector<std::uint64_t> slots =
        slots_.take(clearsBacklog ? std::min(blockSize, slots_.countPutBack()) : blockSize);
    if (slots.empty()) return;
    const Deadline start;
    const bool drawsAhead = jobs == 1 && blockSize > 1;
    Block spent = drawsAhead ? std::move(block) : Block();
    block.clear();
    block.resize(slots.size());
    if (next) next->finish(slots, block);
    // While one job waits for its batch, a core is free to draw the next.
    if (drawsAhead) {
      const bool keepsSample = needsWholeCases();
      const auto draw = [this, keepsSample, wanted = evidence_.wanted()](std::uint64_t slot) {
        return keepsSample ? drawWithinBounds(slot) : drawCompact(slot, wanted);
      };
      next.emplace(Slots(slots_).take(blockSize), draw, std::move(spent));
    }
    runBlock(slots, block, deadline);
    if (!clearsBacklog)
      secondsForCase_ =
          start.elapsed() * static_cast<double>(jobs) / static_cast<double>(slots.size());
    recordBlock(slots, block);
    if (jobs > 1 && blockSize < largestBlock && start.elapsed() < secondsOfBlock) blockSize *= 2;
    settings_.hooks.report("testing", summary_.tally.tests);
  }
}

/// A batch runs to its end, so under a deadline it holds no more than there is time for.
std::size_t Search::batchWithin(const Deadline& deadline) const {
  constexpr double firstBatch = 8;
  constexpr double smallestBatch = 2;
  constexpr double largestBatch = 1e9;
  const double left = deadline.remaining();
  const double fitting = std::isinf(left)  ? left
                         : secondsForCase_ ? left / *secondsForCase_
                                           : firstBatch;
  return static_cast<std::size_t>(std::fmax(std::fmin(fitting, largestBatch), smallestBatch));
}

void Search::prefetchShare(unsigned job, const std::vector<std::uint64_t>& slots, Block& block,
                           bool keepsSample) {
  std::vector<CasePtr> coming;
  for (std::size_t i = job; i < slots.size(); i += workers_.size()) {
    if (!block[i])
      block[i] =
          keepsSample ? drawWithinBounds(slots[i]) : drawCompact(slots[i], evidence_.wanted());
    const Trial& trial = block[i]->trial;
    if (trial.expected && !staysOutOfBatch(*block[i])) coming.push_back(trial.asked);
  }
  workers_[job].subject->prefetch(coming);
}

/// Does not ask the cases after a failure, and leaves empty the places that there was no time for.
void Search::runBlock(const std::vector<std::uint64_t>& slots, Block& block,
                      const Deadline& deadline) {
  const auto jobs = static_cast<unsigned>(workers_.size());
  const bool prefetches = workers_[0].subject->prefetchSize() > 1;
  const bool keepsSample = needsWholeCases();
  const bool keepsCases = jobs == 1 || keepsSample;
  for (unsigned job = 0; jobs > 1 && job < jobs; ++job) workers_[job].subject->prepare();
  std::atomic<std::size_t> end = slots.size();
  inParallel(jobs, [&](unsigned job) {
    if (prefetches) prefetchShare(job, slots, block, keepsSample);
    // Cases that were prefetched have mostly been run, so what came of them must be read.
    for (std::size_t i = job; i < end && (prefetches || i == 0 || !deadline.hasPassed());
         i += jobs) {
      Attempt& made = prefetches ? *block[i] : block[i].emplace(drawWithinBounds(slots[i]));
      ask(made, workers_[job]);
      if (made.trial.failed()) lowerTo(end, i);
      if (!keepsCases && made.trial.is<Agreed>() && !made.trial.asked->isShowcase)
        release(made.trial);
    }
  });
}

/// A batch has mostly been run to its end. Which of its later cases count then depends on its
/// length, and so on the clock, which only a hunt that has its verdict can allow.
bool Search::countsAfterFailure(Attempt& made, Worker& worker) {
  if (!isHuntWithVerdict() || !made.trial.expected || staysOutOfBatch(made) ||
      !worker.subject->hasAnswerFor(made.trial.asked))
    return false;
  Wait tentative = wait_;
  tentative.isTentative = true;
  worker.subject->askInPlace(made.trial, tentative);
  if (!made.trial.is<Agreed>()) return false;
  made.features = evidence_.featuresOf(made.trial);
  record(made, worker);
  return true;
}

void Search::recordBlock(const std::vector<std::uint64_t>& slots, Block& block) {
  std::size_t recorded = 0;
  for (; recorded < slots.size() && !failure_ && !summary_.tally.isHopeless(); ++recorded) {
    const std::optional<Attempt>& made = block[recorded];
    if (!made) continue;
    record(*made, workers_[recorded % workers_.size()]);
    if (made->trial.verdict() == Verdict::Inconclusive) slots_.makeUp(slots[recorded]);
  }
  if (!failure_) return;
  failure_->later = laterInBatch(block, recorded - 1);
  std::vector<std::size_t> left;
  for (std::size_t i = recorded; i < slots.size(); ++i) {
    Worker& worker = workers_[i % workers_.size()];
    if (block[i] && block[i]->trial.failed()) {
      postponed_.push_back(failureOf(block[i]->trial, worker));
      postponed_.back().later = laterInBatch(block, i);
    } else if (block[i] && countsAfterFailure(*block[i], worker)) {
      continue;
    }
    left.push_back(i);
  }
  // A small failure takes few starts to shrink, and its fault may then explain the large ones.
  if (isHuntWithVerdict() && workers_[0].lone) {
    const auto sizeAt = [&](std::size_t place) {
      return block[place] ? block[place]->trial.asked->size : unbounded;
    };
    std::stable_sort(left.begin(), left.end(),
                     [&](std::size_t a, std::size_t b) { return sizeAt(a) < sizeAt(b); });
  }
  for (; !left.empty(); left.pop_back()) slots_.putBack(slots[left.back()]);
}

/// The cases after one that was answered wrongly. The runner finds the cause of any other trouble.
std::vector<CasePtr> Search::laterInBatch(const Block& block, std::size_t place) const {
  std::vector<CasePtr> later;
  if (!workers_[0].lone || staysOutOfBatch(*block[place]) ||
      !std::holds_alternative<Answered>(block[place]->trial.reply.response))
    return later;
  // To find the one that spoilt it among many takes starts, which a check with a verdict can spare.
  constexpr std::size_t mostInHurry = 8;
  const std::size_t most = isHurried() ? mostInHurry : block.size();
  for (std::size_t i = place + workers_.size(); i < block.size() && later.size() < most;
       i += workers_.size()) {
    if (const std::optional<Attempt>& made = block[i];
        made && made->trial.expected && !staysOutOfBatch(*made))
      later.push_back(drawAgain(*made->draw));
  }
  return later;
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

/// A batch holds thousands of cases. Kept whole, they would overflow the cache and slow every fork.
Search::Attempt Search::drawCompact(std::uint64_t slot, const FeatureSet& wanted) const {
  Attempt made = drawWithinBounds(slot);
  // The traits of a failure are read from its whole case.
  const bool staysWhole =
      !made.trial.expected || made.trial.asked->isShowcase || !steering_.isIdle();
  if (CasePtr compact = staysWhole ? nullptr : kind_.compact(made.trial)) {
    made.trial.knownFeatures = kind_.featuresOf(made.trial, wanted).to_ullong();
    made.trial.asked = std::move(compact);
  }
  return made;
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
