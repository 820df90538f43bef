#pragma once

#include <vector>

#include "node_types.h"

namespace closurecheck::detail {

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
