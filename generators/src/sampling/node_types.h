#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "closurecheck/family.h"
#include "closurecheck/random.h"

namespace closurecheck::detail {

/// A node of the plane tree that a value is: a constructor of a plain term, or a closure with
/// `children` entries and a term of this size.
struct NodeType {
  std::uint32_t size;
  std::uint32_t children;
  double probability;

  /// How much the node adds to the number of subtrees still to come.
  std::int64_t excess() const { return std::int64_t{children} - 1; }
};

/// The nodes of a family under its singular Boltzmann distribution.
class NodeTypes {
 public:
  /// The places in `types` of the smallest leaf, and of the node of size 1 with one child.
  static constexpr std::uint16_t leaf = 0;
  static constexpr std::uint16_t link = 1;

  /// Made once for each family. Terms of every scope have the nodes of plain terms.
  static std::shared_ptr<const NodeTypes> of(const Family& family);

  explicit NodeTypes(const Family& family);

  const std::vector<NodeType>& types() const { return types_; }

  /// A type other than `leaf` and `link`, and its chance among itself and the rarer ones.
  struct Share {
    std::uint16_t type;
    double shareOfRest;
  };
  const std::vector<Share>& commonestFirst() const { return shares_; }

  /// The number of entries of an environment.
  std::int64_t drawLength(Random& random) const {
    std::int64_t length = 0;
    while (random.chance(closures_)) ++length;
    return length;
  }

  /// Any type. It has no branch to mispredict.
  std::uint16_t draw(Random& random) const {
    const double share = random.unit();
    const double leaves = types_[leaf].probability;
    const std::array choices{leaf, link, drawOther(random)};
    return choices[(share >= leaves ? 1 : 0) +
                   (share >= leaves + types_[link].probability ? 1 : 0)];
  }

  /// A type other than `leaf` and `link`, by Walker's alias method.
  std::uint16_t drawOther(Random& random) const {
    const std::uint64_t word = random.next();
    const std::uint64_t place = word >> (64 - columnBits_);
    const Column& column = columns_[place];
    return column.types[(word << columnBits_) < column.threshold ? 0 : 1];
  }

 private:
  struct Column {
    std::uint64_t threshold;
    std::array<std::uint16_t, 2> types;
  };

  void buildColumns();
  void buildShares();

  std::vector<NodeType> types_;
  /// The value of the closures' generating function.
  double closures_ = 0;
  std::vector<Share> shares_;
  std::vector<Column> columns_;
  int columnBits_ = 1;
};

/// A tree or a forest, as the types of its nodes in preorder.
using Nodes = std::vector<std::uint16_t>;

/// Whether the nodes make a member of the family. Only those of a term can fail to.
bool isInScope(const Nodes& nodes, const NodeTypes& table, const Family& family);

/// Builds the value, with a uniform term of the right size for each closure.
Value valueOf(const Nodes& nodes, const NodeTypes& table, const Family& family, Random& random);

/// The singular Boltzmann sampler of closures or environments, with rejection until the size lies
/// in a window. A rejected draw costs one table lookup for each closure, and draws no terms.
Value drawWithin(const NodeTypes& table, const Family& family, Size smallest, Size largest,
                 Random& random);

}  // namespace closurecheck::detail
