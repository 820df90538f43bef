#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "closurecheck/detail/program_forms.h"

namespace closurecheck::programs::detail {

/// The rules of scope. Takes the parts of one node in order, and tells the walker when to
/// `visit(part)`, when to `bind(binder)`, and what to do `inScope(work)` of its own. A body is no
/// scope by itself, since it shares one with a function's parameters, or a loop's or a handler's
/// variable.
template <class AnyNode, class Walker>
void walkParts(AnyNode& node, Walker& walker) {
  const auto visitAll = [&] {
    for (AnyNode& part : node.parts) walker.visit(part);
  };
  switch (node.form) {
    case Form::Function: walker.inScope(visitAll); break;
    case Form::Let:
    case Form::Parameter:
    case Form::Rest:
      visitAll();
      walker.bind(node);
      break;
    case Form::Rec:
      for (AnyNode& let : node.parts) walker.bind(let);
      for (AnyNode& let : node.parts) walker.visit(let.parts[0]);
      break;
    default:
      for (AnyNode& part : node.parts) {
        if (part.form != Form::Body) {
          walker.visit(part);
          continue;
        }
        walker.inScope([&] {
          if (bindsVariable(node) && &part == &node.parts.back()) walker.bind(node);
          walker.visit(part);
        });
      }
  }
}

// Names that hide each other as much as scope allows.

/// When a variable is in scope and when it is named, by a clock that follows the text. Two
/// lifetimes are apart, or one lies within the other.
struct Lifetime {
  std::size_t scope = 0;
  std::size_t start = 0;
  std::size_t end = SIZE_MAX;
  std::vector<std::size_t> uses = {};
  /// Whether it may hide a variable of its own scope.
  bool mayRebind = false;
  /// A further scope whose variables it may not hide: the head of its function, loop or handler.
  std::optional<std::size_t> head = {};
  /// The places of other variables. It takes the first of their names that it can.
  std::vector<std::size_t> namesakes = {};
  /// Whether it takes no name that an earlier variable has had.
  bool needsNewName = false;

  bool isUsedDuring(const Lifetime& other) const {
    const auto next = std::lower_bound(uses.begin(), uses.end(), other.start);
    return next != uses.end() && *next < other.end;
  }
};

/// The number of each one's name, which is a namesake's or else the least that it can have. They
/// come in the order of their starts.
std::vector<std::size_t> shadowingNumbers(const std::vector<Lifetime>& lifetimes);

}  // namespace closurecheck::programs::detail
