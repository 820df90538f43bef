#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "forest.h"

namespace closurecheck::detail {

/// Draws a value of exactly one size in expected linear time; docs/sampling.md gives the method.
class ExactSizeSampler {
 public:
  /// The family must have a member of this size, which must be positive. From `countsFrom` nodes
  /// up,
  /// a try draws only how many there are of each type, which costs about √n.
  ExactSizeSampler(const Family& family, Size size, std::int64_t countsFrom = 10'000);

  Value operator()(Random& random) const;

 private:
  /// How many nodes of each sort a forest has.
  struct Census {
    std::int64_t others;
    std::int64_t leaves;
    std::int64_t links;
  };

  /// Types of node, each with how many there are of it.
  using Batches = std::vector<std::pair<std::uint16_t, std::int64_t>>;

  double logWeight(const Census& census) const;
  double greatestLogWeight(std::int64_t others) const;
  void drawOthers(std::int64_t others, Random& random, Batches& batches) const;
  bool tryCensus(std::int64_t trees, Random& random, Batches& batches) const;
  Nodes drawForest(Random& random) const;

  Family family_;
  Size size_;
  std::int64_t countsFrom_;
  std::shared_ptr<const NodeTypes> nodes_;
  double logOther_;
  double logLeaf_;
  double logLink_;
  /// For each plausible number of other nodes, from `fewestOthers_` up: a bound on the log weight,
  /// and the running total of those bounds' exponentials.
  std::int64_t fewestOthers_ = 0;
  std::vector<double> bounds_;
  std::vector<double> totals_;
};

}  // namespace closurecheck::detail
