#pragma once

#include <deque>
#include <vector>

#include "cases/case_source.h"
#include "evidence.h"
#include "run/trial.h"
#include "slots.h"

namespace closurecheck::detail {

/// A failed trial, with the cases that the same machine answered before it.
struct Failure {
  Trial trial;
  std::vector<Case> history;
};

/// Tries cases until one fails or the budget is met.
class Search {
 public:
  Search(const Subjects& subjects, const Plan& plan, Patience patience = Patience::Normal);

  /// Runs the stored cases, then generated ones.
  std::optional<Failure> run(const std::vector<Case>& stored);
  /// The counts so far; its verdict is set if `run` found no failure.
  const Report& report() const { return tally_.report(); }

  /// Whether a machine lost memory on the cases so far.
  bool leaks();

  /// For `searchSlots`.
  struct Attempt : Trial {
    std::uint64_t slot;
  };
  void prepare();
  Attempt attempt(std::uint64_t slot, unsigned job);
  void record(const Attempt& made, unsigned job);

 private:
  struct Worker {
    std::unique_ptr<Subject> subject;
    /// The slots of the latest cases that it answered.
    std::deque<std::uint64_t> slots = {};
  };

  void count(const Trial& trial);
  void gatherEvidence();
  std::string shortfall() const;

  const Plan& plan_;
  Patience patience_;
  CaseSource source_;
  Deadline time_;
  std::vector<Worker> workers_;
  std::vector<Case> storedSoFar_;
  Slots slots_;
  Tally tally_;
  Evidence evidence_;
  bool leftStoredUnanswered_ = false;
  std::optional<Failure> failure_;
};

}  // namespace closurecheck::detail
