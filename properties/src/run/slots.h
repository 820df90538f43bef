#pragma once

// The one loop that tries numbered cases, for machines and for laws.

#include <atomic>
#include <deque>
#include <optional>
#include <vector>

#include "plan/plan.h"
#include "runners/src/os/host.h"
#include "runners/src/os/parallel.h"
#include "tally.h"

namespace closurecheck::detail {

/// The numbers of a shard's cases: first its own, then one for each that was inconclusive.
class Slots {
 public:
  /// A slot is made up by the one that is `stride` later, which so stays in the same shard.
  Slots(const Schedule& schedule, std::uint64_t stride);

  std::optional<std::uint64_t> take();
  /// A slot of the shard past all that were taken, for a run that must go on.
  std::uint64_t takeExtra();
  void makeUp(std::uint64_t slot) { later_.push_back(slot + stride_); }
  /// Has a slot that was taken come next.
  void putBack(std::uint64_t slot) { again_.push_front(slot); }

 private:
  Schedule schedule_;
  std::uint64_t stride_;
  std::uint64_t next_;
  std::uint64_t highest_ = 0;
  std::deque<std::uint64_t> again_;
  std::deque<std::uint64_t> later_;
};

/// Leaves empty the results after a failure, and those that there was no time for.
template <class Tester>
auto attemptBlock(Tester& tester, const std::vector<std::uint64_t>& block, unsigned jobs,
                  const Deadline& time, bool foresees) {
  std::vector<std::optional<decltype(tester.attempt(0, 0))>> results(block.size());
  std::atomic<std::size_t> end = block.size();
  inParallel(jobs, [&](unsigned job) {
    if (foresees) tester.foresee(block, job);
    // Cases that were foreseen have mostly been run, so what came of them must be read.
    for (std::size_t i = job; i < end && (foresees || !time.hasPassed()); i += jobs) {
      results[i] = tester.attempt(block[i], job);
      if (results[i]->verdict() != Verdict::Failed) continue;
      // Earlier slots still run, so the first failure is the same for any number of jobs.
      for (std::size_t seen = end; i < seen && !end.compare_exchange_weak(seen, i);) continue;
    }
  });
  return results;
}

/// The rest of a block is tried again, but a failure that another job met in it is not forgotten.
template <class Tester, class Results>
void putBackAfter(std::size_t failed, const std::vector<std::uint64_t>& block,
                  const Results& results, Tester& tester, Slots& slots, unsigned jobs) {
  for (std::size_t unseen = block.size() - 1; unseen > failed; --unseen) {
    slots.putBack(block[unseen]);
    if (results[unseen] && results[unseen]->verdict() == Verdict::Failed)
      tester.postpone(*results[unseen], unseen % jobs);
  }
}

/// Tries slots until one fails, none is left, the time is up or the run is hopeless, and gives the
/// failed result. `tester.attempt(slot, job)` runs on any thread and gives a result with a
/// `verdict()`; `tester.record(result, job)` sees the results in the order of their slots, and
/// `tester.postpone(result, job)` the failures that other jobs met past the first.
/// `tester.prepare()` comes before threads start. A tester whose `prefetchSize()` is above 1 is
/// told each block beforehand, by `foresee(block, job)`.
template <class Tester>
auto searchSlots(Tester& tester, Slots& slots, const Tally& tally, unsigned jobs,
                 const Deadline& time, const Hooks& hooks) {
  using Result = std::optional<decltype(tester.attempt(0, 0))>;
  // Jobs wait for each other after a block, so blocks grow as long as they stay short in time.
  constexpr std::size_t firstForEachJob = 256;
  constexpr std::size_t largestBlock = 16'384;
  constexpr double secondsOfBlock = 0.05;
  std::size_t blockSize = jobs == 1 ? 1 : firstForEachJob * jobs;
  std::vector<std::uint64_t> block;
  while (!tally.isHopeless() && !time.hasPassed()) {
    const std::size_t foresight = tester.prefetchSize();
    if (foresight > 1) blockSize = foresight * jobs;
    block.clear();
    for (std::optional<std::uint64_t> slot; block.size() < blockSize && (slot = slots.take());)
      block.push_back(*slot);
    if (block.empty()) break;
    if (jobs > 1) tester.prepare();
    const Deadline start;
    std::vector<Result> results = attemptBlock(tester, block, jobs, time, foresight > 1);
    for (std::size_t i = 0; i < block.size() && !tally.isHopeless(); ++i) {
      if (!results[i]) continue;
      tester.record(*results[i], i % jobs);
      if (results[i]->verdict() == Verdict::Inconclusive) slots.makeUp(block[i]);
      if (results[i]->verdict() != Verdict::Failed) continue;
      putBackAfter(i, block, results, tester, slots, jobs);
      return results[i];
    }
    if (jobs > 1 && blockSize < largestBlock && start.elapsed() < secondsOfBlock) blockSize *= 2;
    hooks.report("testing", tally.report().tests);
  }
  return Result();
}

}  // namespace closurecheck::detail
