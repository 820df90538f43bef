#include "exact_size.h"

#include <algorithm>
#include <cmath>

namespace closurecheck::detail {
namespace {

double logFactorial(std::int64_t n) {
  int sign = 0;
  // std::lgamma writes to a global, which threads would race for.
  return lgamma_r(static_cast<double>(n) + 1, &sign);
}

/// By the cycle lemma, the rotations that are forests are those that start at one of `trees`
/// places. Picks one of them uniformly.
void rotateIntoForest(Nodes& nodes, const std::vector<NodeType>& types, std::int64_t trees,
                      Random& random) {
  std::int64_t height = 0;
  std::int64_t lowest = 0;
  for (const std::uint16_t node : nodes) lowest = std::min(lowest, height += types[node].excess());
  const std::int64_t target = lowest + static_cast<std::int64_t>(random.below(trees));
  auto start = nodes.begin();
  for (height = 0; height != target; ++start) height += types[*start].excess();
  std::rotate(nodes.begin(), start, nodes.end());
}

}  // namespace

ExactSizeSampler::ExactSizeSampler(const Family& family, Size size)
    : family_(family), size_(size), nodes_(NodeTypes::of(family)) {
  const std::vector<NodeType>& types = nodes_->types();
  const double other = 1 - types[NodeTypes::leaf].probability - types[NodeTypes::link].probability;
  logOther_ = std::log(other);
  logLeaf_ = std::log(types[NodeTypes::leaf].probability);
  logLink_ = std::log(types[NodeTypes::link].probability);

  double meanSize = 0;
  for (const NodeType& type : types) meanSize += type.probability * type.size;
  double variance = 0;
  for (std::size_t i = 0; i < types.size(); ++i) {
    const double surplus = (i > NodeTypes::link ? 1 : 0) - other * types[i].size / meanSize;
    variance += types[i].probability * surplus * surplus;
  }
  // Beyond ten deviations lies less than rounding loses elsewhere.
  const double nodes = static_cast<double>(size) / meanSize;
  const double reach = 10 * std::sqrt(nodes * variance) + 10;
  fewestOthers_ = static_cast<std::int64_t>(std::max(0.0, nodes * other - reach));
  const auto most =
      static_cast<std::int64_t>(std::min(static_cast<double>(size), nodes * other + reach));
  double total = 0;
  for (std::int64_t others = fewestOthers_; others <= most; ++others) {
    bounds_.push_back(greatestLogWeight(others));
    totals_.push_back(total += std::exp(bounds_.back()));
  }
}

/// The probability that k independent nodes have this census, over k.
double ExactSizeSampler::logWeight(const Census& census) const {
  const auto [others, leaves, links] = census;
  const auto part = [](std::int64_t count, double logProbability) {
    return static_cast<double>(count) * logProbability - logFactorial(count);
  };
  return logFactorial(others + leaves + links - 1) + part(others, logOther_) +
         part(leaves, logLeaf_) + part(links, logLink_);
}

double ExactSizeSampler::greatestLogWeight(std::int64_t others) const {
  if (others == 0) {
    // Every node has size 1 or 2, and none is of another type.
    return static_cast<double>(size_) / 2 * std::log1p(-std::exp(logOther_));
  }
  // The weight is log-concave, so climbing from its continuous peak finds the top.
  const auto peak = [&](double logProbability) {
    return static_cast<std::int64_t>(static_cast<double>(others - 1) *
                                     std::exp(logProbability - logOther_));
  };
  Census best{others, peak(logLeaf_), peak(logLink_)};
  double top = logWeight(best);
  for (bool climbed = true; std::exchange(climbed, false);) {
    for (int move = 0; move < 9; ++move) {
      const Census near{others, best.leaves + move / 3 - 1, best.links + move % 3 - 1};
      const double weight = near.leaves < 0 || near.links < 0 ? top : logWeight(near);
      if (weight <= top) continue;
      best = near;
      top = weight;
      climbed = true;
    }
  }
  return top + 1e-6;
}

/// Draws the other nodes. The number of trees then fixes the leaves, and the size fixes the links.
std::optional<ExactSizeSampler::Census> ExactSizeSampler::drawCensus(std::int64_t trees,
                                                                     Random& random,
                                                                     Nodes& others) const {
  const std::vector<NodeType>& types = nodes_->types();
  const auto place =
      std::upper_bound(totals_.begin(), totals_.end() - 1, random.unit() * totals_.back()) -
      totals_.begin();
  Census census{fewestOthers_ + place, trees, static_cast<std::int64_t>(size_)};
  others.resize(census.others);
  for (std::uint16_t& node : others) {
    node = nodes_->drawOther(random);
    census.leaves += types[node].excess();
    census.links -= types[node].size;
  }
  census.links -= census.leaves * types[NodeTypes::leaf].size;
  if (census.leaves < 0 || census.links < 0) return std::nullopt;
  if (!random.chance(std::exp(logWeight(census) - bounds_[place]))) return std::nullopt;
  return census;
}

Nodes ExactSizeSampler::drawForest(Random& random) const {
  Nodes others;
  std::int64_t trees = 1;
  std::optional<Census> census;
  while (!census) {
    if (family_.kind == ValueKind::Environment) {
      // r entries are proposed in proportion to r C^r.
      trees = 1 + nodes_->drawLength(random);
      trees += nodes_->drawLength(random);
    }
    census = drawCensus(trees, random, others);
  }
  // The others are in random order already, so a random merge shuffles everything.
  std::array<std::uint64_t, 3> left{static_cast<std::uint64_t>(census->leaves),
                                    static_cast<std::uint64_t>(census->links), others.size()};
  Nodes nodes(left[0] + left[1] + left[2]);
  others.push_back(0);
  for (std::size_t placed = 0; placed < nodes.size(); ++placed) {
    const std::uint64_t draw = random.below(nodes.size() - placed);
    const std::size_t sort = (draw >= left[0] ? 1 : 0) + (draw >= left[0] + left[1] ? 1 : 0);
    const std::array choices{NodeTypes::leaf, NodeTypes::link, others[others.size() - 1 - left[2]]};
    nodes[placed] = choices[sort];
    --left[sort];
  }
  rotateIntoForest(nodes, nodes_->types(), trees, random);
  return nodes;
}

Value ExactSizeSampler::operator()(Random& random) const {
  Nodes nodes = drawForest(random);
  // An eighth of large plain terms are closed.
  while (!isInScope(nodes, *nodes_, family_)) nodes = drawForest(random);
  return valueOf(nodes, *nodes_, family_, random);
}

}  // namespace closurecheck::detail
