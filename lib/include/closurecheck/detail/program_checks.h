#pragma once

// What makes a tree a program: its shape, its scope and its types.

#include <unordered_map>

#include "closurecheck/detail/program_forms.h"

namespace closurecheck::programs::detail {

/// What is wrong with a tree, and where.
class Flaw : public InvalidArgument {
 public:
  Flaw(const Node& root, const Node& at, const std::string& why);

  /// The place of the node in the order of `forEachNode`.
  std::size_t place = 0;
  std::string cause;
};

/// What `checkShape` finds out on its way.
struct Outline {
  Size size = 0;
  Features features = {};
  Identity highestIdentity = 0;
};

/// Each of these throws Flaw, and takes a tree that those before it have passed. The first also
/// throws LimitExceeded.
Outline checkShape(const Node& body);
/// Numbers the variables afresh, and sets the indices.
std::vector<Usage> resolveScope(Node& body, Identity highestIdentity);
void checkTypes(const Node& body, std::size_t variables);

/// A number for the type of each function and pair, and of the one that each call, `First`,
/// `Second`, `SetFirst`, `SetSecond` and `Unpack` works on. Nodes that a value can flow between
/// have the same.
std::unordered_map<const Node*, std::uint32_t> typeClassesOf(const Program& program);

}  // namespace closurecheck::programs::detail
