#pragma once

// The search. It tries, in this order, the stored cases, the drawn ones, more of those where
// evidence is lacking, a probe at the edge of each stated bound, and the end of the input. It stops
// at each failure, and judges none: to ask for the next one says that the last did not end the run.
//
// 1. A drawn case is a function of its slot, the bounds in force and the known faults. One that is
//    past the bounds is drawn again at half the size. So shards together try what one run would.
// 2. Jobs take the slots of a block in turn, and the results are counted in the order of the slots.
//    So the counts and the first failure are the same for any number of jobs.
// 3. Each slot ends as a conclusive case, or is made up by a later slot. The slot of a failure is
//    drawn again if the bounds now exclude it, so that a wide case still covers all that the
//    machine can take.
// 4. No failure is dropped. One that another job met later in the block is kept, and so is trouble
//    at the end of any process. They are handed out once the slots are done.
// 5. After a failure every machine starts afresh, since any of them may be out of step.
// 6. A failure comes with the cases that its process answered before it, and those after it in
//    its batch.
// 7. Some cases stay out of their batch, since a compiler may treat a small file in its own way.
// 8. A hunt that has its verdict may go on past some failures, as failure_pool.h says.

#include "closurecheck/detail/engine/account.h"
#include "closurecheck/detail/engine/findings.h"
#include "closurecheck/detail/engine/slots.h"
#include "closurecheck/detail/engine/subject.h"
#include "closurecheck/detail/runners/host.h"
#include "failure_pool.h"
#include "probe.h"
#include "steering.h"

namespace closurecheck::detail {

class Search {
 public:
  /// `steering` must outlive it, and may change only between calls of `next`.
  Search(const Setup& setup, const Steering& steering, std::vector<CasePtr> stored = {});

  /// The next failure within `bounds`, or nothing once the run is over or `deadline` has passed.
  std::optional<Failure> next(const Extent& bounds, const Deadline& deadline = Deadline());

  /// For a run that goes on after a fault. The verdict is in, so a machine that hangs is not waited
  /// for in full.
  void hurry() { wait_.policy = TimeOutPolicy::Brief; }
  bool isHurried() const { return wait_.policy == TimeOutPolicy::Brief; }
  bool isHuntWithVerdict() const { return settings_.isHunt() && isHurried(); }
  /// Says that this case failed by a fault. If it is the last failure, it counts as conclusive.
  void convict(const CasePtr& failed) { convicted_ = failed; }

  /// From now on it goes on past the failures that suit the pool, which must outlive it. While any
  /// is there, `next` gives nothing once the pool is ripe or the slots are done.
  void gatherIn(FailurePool& pool) { pool_ = &pool; }
  bool hasPooled() const { return pool_ != nullptr && !pool_->isEmpty(); }
  /// One of these two is due for each failure that is taken out of the pool.
  void countAsFault(const FailurePool::Entry& pooled) { summary_.tally.count(pooled.trial); }
  void runAgain(const FailurePool::Entry& pooled) { slots_.putBack(pooled.slot); }

  /// Up to and with the last failure.
  SearchSummary soFar() const;
  /// Once `next` has given nothing.
  SearchSummary conclusion() const;
  std::optional<BatchLimit> batchLimit() const { return workers_[0].subject->batchLimit(); }

 private:
  struct Attempt {
    Trial trial;
    std::optional<Draw> draw = {};
    FeatureSet features = {};
    SlowCases::Timing timing = {};
  };
  struct Worker {
    std::unique_ptr<Subject> subject;
    /// If that takes batches, another that is never told what comes.
    std::unique_ptr<Subject> lone = {};
    /// What its process has answered: stored cases and edges, and the latest drawn ones.
    std::vector<CasePtr> kept = {};
    std::deque<Draw> drawn = {};
  };
  using Block = std::vector<std::optional<Attempt>>;

  void resume();
  void runStored();
  void runSlots(const Deadline& deadline);
  std::size_t batchWithin(const Deadline& deadline) const;
  void prefetchShare(unsigned job, const std::vector<std::uint64_t>& slots, Block& block,
                     bool keepsSample);
  void runBlock(const std::vector<std::uint64_t>& slots, Block& block, const Deadline& deadline);
  void recordBlock(const std::vector<std::uint64_t>& slots, Block& block);
  bool countsAfterFailure(Attempt& made, Worker& worker);
  void gatherEvidence(const Deadline& deadline);
  void probeEdges(const Deadline& deadline);
  std::optional<Failure> nextLeftOver();

  bool goesToPool(const Attempt& made) const;
  bool needsWholeCases() const;
  bool staysOutOfBatch(const Attempt& made) const;
  Attempt drawWithinBounds(std::uint64_t slot) const;
  CasePtr drawAgain(Draw draw) const;
  Attempt drawCompact(std::uint64_t slot, const FeatureSet& wanted) const;
  void ask(Attempt& made, const Worker& worker) const;
  void record(const Attempt& made, Worker& worker);
  std::vector<CasePtr> historyOf(const Worker& worker) const;
  std::vector<CasePtr> laterInBatch(const Block& block, std::size_t place) const;
  Failure failureOf(const Trial& failed, const Worker& worker) const;
  std::optional<Failure> finish(Worker& worker);

  const CaseKind& kind_;
  const Settings& settings_;
  Account& account_;
  const Steering& steering_;
  Deadline time_ = settings_.schedule.deadline();
  /// In the last block, with its share of the start.
  std::optional<double> secondsForCase_;
  Extent bounds_ = noBounds;
  std::vector<Worker> workers_;
  std::deque<CasePtr> stored_;
  std::deque<Probe> edges_;
  Slots slots_{settings_.schedule, kind_.period()};
  SearchSummary summary_;
  Evidence evidence_{kind_.evidence()};
  /// For the first stored case that was not tested: why there can be no pass.
  std::string untestedStored_;
  /// The failure at which it has stopped, and where that came from.
  std::optional<Failure> failure_;
  std::optional<Draw> drawOfFailure_;
  Wait wait_ = settings_.wait;
  CasePtr convicted_;
  FailurePool* pool_ = nullptr;

  std::deque<Failure> postponed_;
  /// Trouble at the end of processes that had also been sent a case that failed.
  std::deque<Failure> taintedEndings_;
};

}  // namespace closurecheck::detail
