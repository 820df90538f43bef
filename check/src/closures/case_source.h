#pragma once

#include <deque>

#include "closure_plan.h"
#include "closurecheck/detail/live_drafts.h"
#include "closurecheck/detail/small_closures.h"
#include "edges.h"
#include "mix.h"

namespace closurecheck::detail {

/// A loop of about so many steps, with the fuel and the time that it needs.
ClosureCase caseOfLoop(Term loop, std::uint64_t steps);

/// The long run of a slot, as a case for numbers. One that is past a bound on steps is tried
/// shorter, and then gives way to an ordinary case.
std::optional<ClosureCase> longRunOf(const DrawOptions& draws, std::uint64_t slot,
                                     unsigned halvings, Random& random);

/// The same case for a machine that answers with terms.
ClosureCase withNumerals(ClosureCase numberCase);

/// The cases of a run. Each depends only on the options and its slot, so that jobs and shards
/// together try what one run would.
class CaseSource {
 public:
  CaseSource(const DrawOptions& draws, const Codec& codec);

  /// A case that is past the bounds in force is drawn again at half the size, up to so many times.
  static constexpr unsigned mostHalvings = 7;

  /// Nothing if the case cannot get that small.
  std::optional<ClosureCase> at(std::uint64_t slot, unsigned halvings = 0) const;
  const SmallClosures& small() const { return small_; }

 private:
  /// Null if the slot is none of theirs.
  const Edge* edgeAt(std::uint64_t slot) const;
  /// The number of the small closure at a slot whose turn that is.
  std::uint64_t smallAt(std::uint64_t slot) const;
  Closure uniform(unsigned halvings, Random& random) const;
  LiveOptions liveOptions(unsigned halvings) const;
  ClosureCase openingWide(std::uint64_t number, unsigned halvings, Random& random) const;
  ClosureCase closureAt(std::uint64_t slot, unsigned halvings, Random& random) const;

  DrawOptions draws_;
  const Codec& codec_;
  Domain domain_;
  SmallClosures small_;
  std::vector<Edge> edges_;
  /// One for each number of halvings.
  std::deque<Opening> openings_;
};

}  // namespace closurecheck::detail
