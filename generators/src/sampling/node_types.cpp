#include "node_types.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>

#include "closurecheck/asymptotics.h"

#include "../real.h"

namespace closurecheck::detail {
namespace {

/// Rarer types are beyond the reach of a 64-bit draw.
constexpr double leastProbability = 1e-20;

std::vector<NodeType> constructorsOfTerms() {
  const Asymptotics plain = asymptotics({ValueKind::Term});
  const auto z = static_cast<double>(plain.radius);
  const auto terms = static_cast<double>(plain.value);
  std::vector<NodeType> types{{1, 0, z / terms}, {1, 1, z}, {1, 2, z * terms}};
  for (NodeType index{2, 0, z * z / terms}; index.probability > leastProbability; ++index.size) {
    types.push_back(index);
    index.probability *= z;
  }
  return types;
}

/// The weights L_(m+p)[s] z^s, by size s and then level p, which stops where every index fits.
class TermWeights {
 public:
  TermWeights(Scope scope, double z) : scope_(scope), z_(z) {}

  double at(std::size_t size, std::size_t level) const {
    return rows_[size][std::min(level, rows_[size].size() - 1)];
  }

  void addSize() {
    const std::size_t size = rows_.size();
    std::vector<double> row(saturatingSubtract(size, scope_.bound()) + 1);
    for (std::size_t level = 0; level < row.size(); ++level) {
      double parts = at(size - 1, level + 1);
      for (std::size_t left = 1; left + 1 < size; ++left) {
        parts += at(left, level) * at(size - 1 - left, level);
      }
      row[level] = z_ * parts + (size <= scope_.under(level) ? std::pow(z_, size) : 0);
    }
    rows_.push_back(std::move(row));
  }

 private:
  Scope scope_;
  double z_;
  std::vector<std::vector<double>> rows_{{0}};
};

std::vector<NodeType> nodesOfClosures(Scope scope, const Asymptotics& closures) {
  const auto tau = static_cast<double>(closures.value);
  const std::uint32_t leafSize = scope == Scope::closed() ? 2 : 1;
  TermWeights weights(scope, static_cast<double>(closures.radius));
  std::vector<NodeType> types(2);
  for (std::uint32_t size = 1; size == 1 || weights.at(size - 1, size) > leastProbability; ++size) {
    weights.addSize();
    double power = 1 / tau;
    for (std::uint32_t children = 0; power > leastProbability; ++children) {
      const NodeType type{size, children, weights.at(size, children) * power};
      power *= tau;
      if (size == leafSize && children == 0) {
        types[NodeTypes::leaf] = type;
      } else if (size == 1 && children == 1) {
        types[NodeTypes::link] = type;
      } else if (type.probability > leastProbability) {
        types.push_back(type);
      }
    }
  }
  return types;
}

}  // namespace

std::shared_ptr<const NodeTypes> NodeTypes::of(const Family& family) {
  const Family shared = family.kind == ValueKind::Term ? Family{ValueKind::Term}
                                                       : Family{ValueKind::Closure, family.scope};
  static std::mutex mutex;
  static std::map<std::pair<ValueKind, Index>, std::shared_ptr<const NodeTypes>> cache;
  const std::lock_guard lock(mutex);
  auto& types = cache[{shared.kind, shared.scope.bound()}];
  if (!types) types = std::make_shared<NodeTypes>(shared);
  return types;
}

NodeTypes::NodeTypes(const Family& family) {
  if (family.kind == ValueKind::Term) {
    types_ = constructorsOfTerms();
  } else {
    const Asymptotics constants = asymptotics(family);
    types_ = nodesOfClosures(family.scope, constants);
    closures_ = static_cast<double>(constants.value);
  }
  buildColumns();
  buildShares();
}

void NodeTypes::buildShares() {
  for (std::size_t type = link + 1; type < types_.size(); ++type) {
    shares_.push_back({static_cast<std::uint16_t>(type), types_[type].probability});
  }
  std::stable_sort(shares_.begin(), shares_.end(),
                   [](const Share& a, const Share& b) { return a.shareOfRest > b.shareOfRest; });
  double rest = 0;
  for (auto share = shares_.rbegin(); share != shares_.rend(); ++share) {
    rest += share->shareOfRest;
    share->shareOfRest /= rest;
  }
}

void NodeTypes::buildColumns() {
  while ((std::size_t{1} << columnBits_) < types_.size()) ++columnBits_;
  columns_.resize(std::size_t{1} << columnBits_);
  const double others = 1 - types_[leaf].probability - types_[link].probability;
  std::vector<Real> heights(columns_.size());
  std::vector<std::uint16_t> low;
  std::vector<std::uint16_t> high;
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    if (i > link && i < types_.size())
      heights[i] = types_[i].probability / others * static_cast<double>(columns_.size());
    auto& side = heights[i] < 1 ? low : high;
    side.push_back(static_cast<std::uint16_t>(i));
  }
  // The last tall column takes up the rounding, so that no empty column is ever drawn.
  while (!low.empty()) {
    const std::uint16_t small = low.back();
    const std::uint16_t large = high.back();
    low.pop_back();
    columns_[small] = {static_cast<std::uint64_t>(std::max<Real>(heights[small], 0) * 0x1p64),
                       {small, large}};
    heights[large] -= 1 - heights[small];
    if (heights[large] < 1 && high.size() > 1) {
      low.push_back(large);
      high.pop_back();
    }
  }
  for (const std::uint16_t full : high) columns_[full] = {0, {full, full}};
}

}  // namespace closurecheck::detail
