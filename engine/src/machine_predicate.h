#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "closurecheck/detail/engine/engine.h"

namespace closurecheck::detail {

/// That the machine fails on a case within some bounds, so that a fault cannot shrink into a limit.
/// It is asked in haste, in a process that has seen other cases, and confirms in a fresh one.
class MachinePredicate final : public Predicate {
 public:
  /// `smallest` is the failure that is being minimised. All but the bounds must outlive this.
  MachinePredicate(const Reproduction& smallest, Subject& subject, const Extent& bounds, Wait haste)
      : smallest_(smallest), subject_(subject), bounds_(bounds), haste_(haste) {}

  std::optional<Trial> test(const CasePtr& candidate) override;
  Trial confirm(const Trial& failed) override;
  std::uint64_t cost() const override { return subject_.cost(); }

  bool takesGroups() const override { return subject_.prefetchSize() > 1; }
  std::size_t groupSize(const Candidate& like) const override;
  void prefetch(const std::vector<Candidate>& group) override;

 private:
  void paceGroups();

  const Reproduction& smallest_;
  Subject& subject_;
  Extent bounds_;
  Wait haste_;
  /// What the first failure took, which for a tool is mostly its start.
  double firstSeconds_ = smallest_.trial.reply.seconds;
  /// For a tool: the size of all cases of a group together, and when the last group began.
  std::uint64_t sizeForTool_ = 2'000;
  std::optional<Deadline> lastGroup_;
};

/// A machine for candidates, which go in batches unless other cases in the file hide the fault.
std::unique_ptr<Subject> subjectToShrink(const Trial& failed, const Setup& setup);

}  // namespace closurecheck::detail
