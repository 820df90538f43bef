#include <algorithm>

#include "closurecheck/detail/stack.h"
#include "node_types.h"
#include "recursive.h"

namespace closurecheck::detail {
namespace {

PrefixCode codeOfTerm(const Nodes& constructors, const NodeTypes& table) {
  PrefixCode code(constructors.size());
  std::transform(constructors.begin(), constructors.end(), code.begin(), [&](std::uint16_t node) {
    const NodeType& type = table.types()[node];
    return std::array<std::uint64_t, 3>{type.size - 1, abstractionMark,
                                        applicationMark}[type.children];
  });
  return code;
}

PrefixCode codeOfClosures(const Nodes& nodes, const NodeTypes& table, const Family& family,
                          Random& random) {
  const std::vector<NodeType>& types = table.types();
  Size reach = 0;
  Size size = 0;
  for (const std::uint16_t node : nodes) {
    reach = std::max<Size>(reach, types[node].size + types[node].children);
    size += types[node].size;
  }
  const auto tables = Tables::covering({ValueKind::Term, family.scope}, reach);
  PrefixCode code;
  code.reserve(2 * nodes.size() + size + 2);
  struct Open {
    std::uint16_t node;
    std::uint32_t entriesLeft;
  };
  Stack<Open> open;
  for (const std::uint16_t node : nodes) {
    if (!open.empty()) --open.top().entriesLeft;
    if (!open.empty() || family.kind == ValueKind::Environment) code.push_back(entryMark);
    open.push({node, types[node].children});
    while (!open.empty() && open.top().entriesLeft == 0) {
      const NodeType& type = types[open.pop().node];
      code.push_back(bareMark);
      drawRecursively(*tables, {Sort::Term, type.children, type.size}, random, code);
    }
  }
  if (family.kind == ValueKind::Environment) endEnvironment(code);
  return code;
}

}  // namespace

bool isInScope(const Nodes& nodes, const NodeTypes& table, const Family& family) {
  if (family.kind != ValueKind::Term || family.scope.isPlain()) return true;
  Stack<Index> depths;
  Index depth = 0;
  for (const std::uint16_t node : nodes) {
    const NodeType& type = table.types()[node];
    if (type.children == 1) ++depth;
    if (type.children == 2) depths.push(depth);
    if (type.children != 0) continue;
    if (type.size > family.scope.under(depth)) return false;
    if (!depths.empty()) depth = depths.pop();
  }
  return true;
}

Value valueOf(const Nodes& nodes, const NodeTypes& table, const Family& family, Random& random) {
  return build(family.kind == ValueKind::Term ? codeOfTerm(nodes, table)
                                              : codeOfClosures(nodes, table, family, random),
               family.kind);
}

Value drawWithin(const NodeTypes& table, const Family& family, Size smallest, Size largest,
                 Random& random) {
  for (Nodes nodes;; nodes.clear()) {
    std::int64_t missing = family.kind == ValueKind::Environment ? table.drawLength(random) : 1;
    Size size = 0;
    while (missing > 0 && size <= largest) {
      const NodeType& type = table.types()[nodes.emplace_back(table.draw(random))];
      missing += type.excess();
      size += type.size;
    }
    if (size >= smallest && size <= largest) return valueOf(nodes, table, family, random);
  }
}

}  // namespace closurecheck::detail
