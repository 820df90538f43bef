#pragma once

#include "closures/closure_case.h"
#include "closures/closure_plan.h"

namespace closurecheck::detail {

/// The cases of a run on a machine that answers with numbers. Each depends only on the options and
/// its slot.
class NumberSource {
 public:
  NumberSource(const DrawOptions& draws, NumberClass numbers, bool hasNames);

  /// It is yet to be spelled. Nothing if it cannot get that small.
  std::optional<ClosureCase> at(std::uint64_t slot, unsigned halvings) const;
  const SmallNumberCases& small() const { return small_; }

  /// Slots that differ by a multiple of this hold the same sort of case.
  static constexpr std::uint64_t period = 11;

 private:
  /// A shape at a width where a buffer may be just full.
  struct Edge {
    Closure (*shape)(Size width);
    Size width;
  };

  std::optional<ClosureCase> edgeAt(std::uint64_t number, Random& random) const;
  Closure draft(bool isUniform, unsigned halvings, Random& random) const;
  std::optional<Term> ask(const Term& term, Random& random) const;
  ClosureCase questionAt(std::uint64_t slot, unsigned halvings, Random& random) const;

  DrawOptions draws_;
  NumberClass numbers_;
  SmallNumberCases small_;
  std::vector<Edge> edges_;
};

}  // namespace closurecheck::detail
