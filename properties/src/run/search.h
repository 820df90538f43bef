#pragma once

#include <deque>
#include <vector>

#include "account.h"
#include "cases/case_source.h"
#include "evidence.h"
#include "exercise.h"
#include "probe.h"
#include "slots.h"
#include "trial.h"

namespace closurecheck::detail {

/// Tries the stored cases, generated ones, more where evidence is lacking, the edges of the stated
/// bounds, and last the end of the input. It stops at each failure, and can go on after it.
class Search {
 public:
  Search(const Subjects& subjects, const Plan& plan, std::vector<Case> stored, Patience patience);

  /// The next failure within `bounds`, or nothing once the run is over or `deadline` has passed.
  std::optional<Failure> next(const Extent& bounds, const Deadline& deadline = Deadline());
  /// After a failure, one of these says what became of it: it stands, the case is replaced, or the
  /// case is tried again.
  void accept();
  void setAside();
  void retry();

  Account& account() { return account_; }
  /// The counts so far.
  const Report& report() const { return tally_.report(); }
  /// The same with a verdict, for a run that no failure ended.
  Report conclusion() const;
  bool countsShowSharing() const { return evidence_.countsShowSharing(); }
  std::optional<BatchLimit> batchLimit() const { return workers_[0].subject->batchLimit(); }

  /// What it takes to draw a generated case again.
  struct Draw {
    std::uint64_t slot;
    unsigned squeeze;
  };
  /// What the counts need of a case.
  struct Digest {
    Size size;
    bool looksUpEntry;
    Features features;
    SlowCases::Timing timing;
  };
  /// For `searchSlots`.
  struct Attempt : Trial {
    std::optional<Draw> draw = {};
    /// Set once a job has let go of the case and its answers.
    std::optional<Digest> digest = {};
  };
  void prepare();
  std::size_t prefetchSize() const { return workers_[0].subject->prefetchSize(); }
  void foresee(const std::vector<std::uint64_t>& block, unsigned job);
  Attempt attempt(std::uint64_t slot, unsigned job);
  void record(const Attempt& made, unsigned job);
  void postpone(const Attempt& failed, unsigned job);

 private:
  struct Worker {
    std::unique_ptr<Subject> subject;
    /// The latest generated cases that it answered.
    std::deque<Draw> answered = {};
    /// The cases of its next slots, which it has been told of.
    std::deque<Attempt> foreseen = {};
  };

  Attempt drawWithinBounds(std::uint64_t slot) const;
  void runStored();
  void gatherEvidence(const Deadline& deadline);
  void probeEdges(const Deadline& deadline);
  std::vector<Case> historyOf(unsigned job) const;
  std::optional<Failure> finish(unsigned job);
  void startAfresh();
  std::optional<Failure> nextLeftOver();
  Digest digestOf(const Trial& trial) const;
  void count(const Attempt& made);

  const Plan& plan_;
  Patience patience_;
  CaseSource source_;
  Deadline time_;
  Extent bounds_ = noBounds;
  std::vector<Worker> workers_;
  std::deque<Case> stored_;
  std::deque<Probe> edges_;
  /// Stored cases and edges that the first worker answered.
  std::vector<Case> answeredFirst_;
  Slots slots_;
  Tally tally_;
  Evidence evidence_;
  Exercise exercise_;
  Account account_;
  bool leftStoredUnanswered_ = false;
  std::optional<Attempt> failed_;
  std::vector<Case> historyOfFailed_;
  bool needsFreshStart_ = false;
  /// Failures that other jobs met in the block of an earlier one.
  std::deque<Failure> postponed_;
  /// Trouble at the end of processes that had also been sent a case that failed.
  std::deque<Failure> taintedEndings_;
};

}  // namespace closurecheck::detail
