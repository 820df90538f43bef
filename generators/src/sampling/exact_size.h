#pragma once

// A closure is a plane tree whose nodes each carry a term. At the singularity ρ, where closures
// have the value τ, a node has p children and a term of size s with probability L_(m+p)[s] ρ^s
// τ^(p−1). By the cycle lemma, a sequence of k nodes with k − 1 children in all has exactly one
// rotation that is a tree. So it is enough to draw such sequences, of size n, with their
// probability divided by k.
//
// Waiting for both totals to come right would take about √n tries. Instead two types of node are
// left out of the draw: the smallest leaf, and the link, which has size 1 and one child.
//
// 1. Choose how many other nodes there are, within ten deviations of the mean, and draw them.
// 2. The children now fix the number of leaves, and the size fixes the number of links.
// 3. Accept with the probability of that census over its greatest, which does not fall as n grows.
// 4. Shuffle, rotate, and draw each node's term by the recursive method.
//
// Environments are forests, with r trees proposed in proportion to r τ^r. Plain terms are trees of
// constructors, and about one in eight of them passes the check for a closed or open term.

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "closurecheck/random.h"
#include "node_types.h"

namespace closurecheck::detail {

/// Draws a value of exactly one size in expected linear time.
class ExactSizeSampler {
 public:
  /// The family must have a member of this size, which must be positive. From `countsFrom` nodes
  /// up, a try draws only how many there are of each type, which costs about √n.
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

double logFactorial(std::int64_t n);

/// The number of successes in `trials`, by inversion from the mode outwards, which takes about one
/// step for each standard deviation.
std::int64_t drawBinomial(std::int64_t trials, double success, Random& random);

}  // namespace closurecheck::detail
