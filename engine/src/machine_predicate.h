#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "closurecheck/detail/engine/engine.h"
#include "closurecheck/detail/runners/diagnostics.h"

namespace closurecheck::detail {

/// As in `Wait`. Empty unless a file was refused in words that named this failure.
inline std::string soughtRefusalOf(const Reproduction& found) {
  return found.isNamedInBatch ? gistOf(found.trial.complaint()) : "";
}

/// That the machine fails on a case within some bounds, so that a fault cannot shrink into a limit.
/// It is asked in haste, in a process that has seen other cases, and confirms in a fresh one.
class MachinePredicate final : public Predicate {
 public:
  /// `smallest` is the failure that is being minimised. All but the bounds must outlive this.
  MachinePredicate(const Reproduction& smallest, Subject& subject, const Extent& bounds, Wait haste)
      : smallest_(smallest), subject_(subject), bounds_(bounds), haste_(haste) {
    haste_.isTentative = true;
    haste_.soughtRefusal = soughtRefusal_;
  }

  std::optional<Trial> test(const CasePtr& candidate) override {
    Trial trial = smallest_.trial.kind->expect(candidate);
    if (!trial.isWithin(bounds_)) return std::nullopt;
    if (smallest_.needsFreshMachine) subject_.restart();
    if (subject_.startsSlowly() && hasTextOfSmallest(candidate)) {
      trial.takeReply(smallest_.trial.reply);
      subject_.setAsideIfKnown(trial);
      return trial;
    }
    return subject_.ask(std::move(trial), haste_);
  }

  Trial confirm(const Trial& failed) override {
    subject_.restart();
    return subject_.ask(failed, {smallest_.wait, smallest_.until});
  }

  std::uint64_t cost() const override { return subject_.cost(); }

  bool takesGroups() const override {
    return subject_.prefetchSize() > 1 && !smallest_.needsFreshMachine;
  }

  /// Most of a group is wasted once one member fails, and large ones are dear to write.
  std::size_t groupSize(const Candidate& like) const override {
    constexpr std::uint64_t sizeOfGroup = 20'000;
    constexpr std::uint64_t smallestGroup = 4;
    constexpr std::uint64_t stepsOfSlowCase = 100'000;
    if (smallest_.trial.expected->steps >= stepsOfSlowCase) return 1;
    // The wait for a group that hangs grows with its length.
    constexpr std::size_t groupOfTimeOuts = 32;
    if (smallest_.trial.timedOut()) return groupOfTimeOuts;
    const std::uint64_t size = like[0]->size;
    if (subject_.startsSlowly()) return std::max<std::uint64_t>(sizeForTool_ / size, 1);
    return std::max<std::size_t>(
        smallestGroup,
        std::min<std::uint64_t>(2 * subject_.prefetchSize() / like.size(), sizeOfGroup / size));
  }

  void prefetch(const std::vector<Candidate>& group) override {
    if (!takesGroups()) return;
    if (subject_.startsSlowly()) paceGroups();
    std::vector<CasePtr> coming;
    for (const Candidate& candidate : group) {
      for (const CasePtr& spelled : candidate) {
        if (!smallest_.trial.kind->expect(spelled).isWithin(bounds_)) break;
        coming.push_back(spelled);
      }
    }
    subject_.prefetch(coming);
  }

  bool hasAnswerFor(const CasePtr& candidate) const override {
    return subject_.hasAnswerFor(candidate);
  }

 private:
  /// Two spellings can give one text, for which the machine need not start again.
  bool hasTextOfSmallest(const CasePtr& candidate) const {
    const Trial& failed = smallest_.trial;
    return failed.kind->write(*candidate) == failed.kind->write(*failed.asked);
  }

  /// A tool may be slow to start or slow on each case, so its groups are sized to take about as
  /// long as two starts.
  void paceGroups() {
    constexpr double fewestStarts = 1.4;
    constexpr double mostStarts = 2.5;
    constexpr std::uint64_t least = 250;
    constexpr std::uint64_t most = 8'000;
    if (lastGroup_) {
      const double starts = lastGroup_->elapsed() / firstSeconds_;
      if (starts < fewestStarts) sizeForTool_ = std::min(2 * sizeForTool_, most);
      if (starts > mostStarts) sizeForTool_ = std::max(sizeForTool_ / 2, least);
    }
    lastGroup_.emplace();
  }

  const Reproduction& smallest_;
  Subject& subject_;
  Extent bounds_;
  std::string soughtRefusal_ = soughtRefusalOf(smallest_);
  Wait haste_;
  /// What the first failure took, which for a tool is mostly its start.
  double firstSeconds_ = smallest_.trial.reply.seconds;
  /// For a tool: the size of all cases of a group together, and when the last group began.
  std::uint64_t sizeForTool_ = 1'500;
  std::optional<Deadline> lastGroup_;
};

/// Finds out what is not yet known. Guards are tried first, since many candidates may crash.
inline Company companyOf(const Reproduction& found, Subject& subject) {
  const Trial& failed = found.trial;
  if (found.company != Company::Unknown && found.company != Company::Unguarded)
    return found.company;
  if (subject.prefetchSize() == 1 || failed.timedOut()) return Company::Any;
  // A large case is slow to compile, and needs few copies to make a large file.
  constexpr std::uint64_t mostCopies = 16;
  constexpr std::uint64_t sizeOfCopies = 1000;
  const std::vector copies(std::min(sizeOfCopies / (failed.asked->size + 1) + 1, mostCopies),
                           failed.asked);
  const auto showsAfterCopies = [&] {
    return subject.askAfter(copies, failed, Moment::Answer).failed();
  };
  if (showsAfterCopies()) return Company::Any;
  const bool showsUnguarded = found.company == Company::Unguarded ||
                              (subject.setGuarding(Guarding::Never) && showsAfterCopies());
  return showsUnguarded ? Company::OnlyUnguarded : Company::None;
}

/// A machine for candidates, which go in batches unless other cases in the file hide the fault.
inline std::unique_ptr<Subject> subjectToShrink(Reproduction& found, const Setup& setup) {
  std::unique_ptr<Subject> subject = setup.subjects();
  found.company = companyOf(found, *subject);
  if (found.company == Company::None) return unbatched(std::move(subject));
  if (found.company == Company::OnlyUnguarded) subject->setGuarding(Guarding::Never);
  return subject;
}

}  // namespace closurecheck::detail
