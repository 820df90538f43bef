// The drawn cases of a search, which go in blocks: one batch for each job, or a share of slots.

#include <atomic>
#include <cmath>

#include "closurecheck/detail/runners/parallel.h"
#include "head_start.h"
#include "search.h"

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
         !deadline.hasPassed() && !(hasPooled() && pool_->isRipe())) {
    if (const std::size_t size = workers_[0].subject->prefetchSize(); size > 1)
      blockSize = std::min(size, batchWithin(deadline)) * jobs;
    // Failures that wait may be of other faults, which a hunt lists before it looks further.
    const bool clearsBacklog = isHuntWithVerdict() && pool_ == nullptr && slots_.countPutBack() > 0;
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
      if (made.trial.failed() && !goesToPool(made)) lowerTo(end, i);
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
  if (!made.trial.is<Agreed>() && !goesToPool(made)) return false;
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

}  // namespace closurecheck::detail
