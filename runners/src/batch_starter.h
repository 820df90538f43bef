#pragma once

#include "closurecheck/detail/runners/evaluator.h"

namespace closurecheck::detail {

/// Runs one batch at a time to its end: first through the tool, if there is one, and then on the
/// evaluator. It judges nothing.
class BatchStarter {
 public:
  /// Both must outlive it.
  BatchStarter(Evaluator& evaluator, const RunnerOptions& options)
      : evaluator_(evaluator), options_(options) {}

  /// `expected` is how long the cases should take, the start aside.
  Observation run(const std::vector<std::string>& cases, Seconds expected, const Wait& wait,
                  bool wantsGuards);

  /// The time of the last run, and the part of it that was not the tool's.
  Seconds taken() const { return taken_; }
  double shareOfRuntime() const { return 1 - takenByTool_ / taken_; }
  /// Of all runs, as `Instance::cost` counts.
  std::uint64_t cost() const { return cost_; }

 private:
  using WaitResult = Conversation::WaitResult;

  Observation rewrite(const std::vector<std::string>& cases, bool wantsGuards, Seconds allowance);
  Observation evaluate(const std::vector<std::string>& cases,
                       const std::optional<std::string>& rewritten, Seconds allowance,
                       const Wait& wait);
  std::optional<std::size_t> suspectInRewritten(const std::vector<std::string>& cases,
                                                const std::string& rewritten,
                                                const std::string& complaint, Seconds allowance);

  Evaluator& evaluator_;
  const RunnerOptions& options_;
  const Connection& connection_ = *evaluator_.connection();
  std::size_t number_ = evaluator_.enrol();
  Seconds taken_{};
  Seconds takenByTool_{};
  std::uint64_t cost_ = 0;
};

}  // namespace closurecheck::detail
