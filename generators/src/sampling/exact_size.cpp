#include "exact_size.h"

#include <algorithm>
#include <cmath>

namespace closurecheck::detail {
namespace {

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

ExactSizeSampler::ExactSizeSampler(const Family& family, Size size, std::int64_t countsFrom)
    : family_(family), size_(size), countsFrom_(countsFrom), nodes_(NodeTypes::of(family)) {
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

void ExactSizeSampler::drawOthers(std::int64_t others, Random& random, Batches& batches) const {
  batches.clear();
  if (others < countsFrom_) {
    for (; others > 0; --others) batches.emplace_back(nodes_->drawOther(random), 1);
    return;
  }
  for (auto next = nodes_->commonestFirst().begin(); others > 0; ++next) {
    const std::int64_t count = drawBinomial(others, next->shareOfRest, random);
    if (count > 0) batches.emplace_back(next->type, count);
    others -= count;
  }
}

/// Draws the other nodes. The number of trees then fixes the leaves, and the size fixes the links.
bool ExactSizeSampler::tryCensus(std::int64_t trees, Random& random, Batches& batches) const {
  const std::vector<NodeType>& types = nodes_->types();
  const auto place =
      std::upper_bound(totals_.begin(), totals_.end() - 1, random.unit() * totals_.back()) -
      totals_.begin();
  Census census{fewestOthers_ + place, trees, static_cast<std::int64_t>(size_)};
  drawOthers(census.others, random, batches);
  for (const auto& [type, count] : batches) {
    census.leaves += count * types[type].excess();
    census.links -= count * types[type].size;
  }
  census.links -= census.leaves * types[NodeTypes::leaf].size;
  batches.emplace_back(NodeTypes::leaf, census.leaves);
  batches.emplace_back(NodeTypes::link, census.links);
  return census.leaves >= 0 && census.links >= 0 &&
         random.chance(std::exp(logWeight(census) - bounds_[place]));
}

Nodes ExactSizeSampler::drawForest(Random& random) const {
  Batches batches;
  std::int64_t trees = 1;
  do {
    if (family_.kind != ValueKind::Environment) continue;
    // r entries are proposed in proportion to r C^r.
    trees = 1 + nodes_->drawLength(random);
    trees += nodes_->drawLength(random);
  } while (!tryCensus(trees, random, batches));
  Nodes nodes;
  for (const auto& [type, count] : batches) nodes.insert(nodes.end(), count, type);
  // std::shuffle differs between standard libraries.
  for (std::size_t left = nodes.size(); left > 1; --left)
    std::swap(nodes[left - 1], nodes[random.below(left)]);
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
