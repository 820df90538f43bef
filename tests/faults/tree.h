#pragma once

// Terms with names, and normal order on them, for the machines that substitute in their own trees.

#include <deque>

#include "source.h"

namespace closurecheck::faults {

using Name = std::int64_t;

struct Tree {
  enum class Kind { Bound, Named, Abstraction, Application } kind;
  /// An index, a variable's name or a binder's name.
  Name name = 0;
  const Tree* left = nullptr;
  const Tree* right = nullptr;
};

class Forest {
 public:
  const Tree* bound(Name index) { return keep({Tree::Kind::Bound, index}); }
  const Tree* named(Name name) { return keep({Tree::Kind::Named, name}); }
  const Tree* lam(Name name, const Tree* body) {
    return keep({Tree::Kind::Abstraction, name, body});
  }
  const Tree* app(const Tree* function, const Tree* argument) {
    return keep({Tree::Kind::Application, 0, function, argument});
  }

  /// Reduces at the head, where `contract(abstraction, argument)` takes one β-step.
  template <class Contract>
  const Tree* weakHead(const Tree* tree, Plant& plant, const Contract& contract) {
    const Plant::Level level(plant);
    while (tree->kind == Tree::Kind::Application) {
      const Tree* function = weakHead(tree->left, plant, contract);
      if (function->kind != Tree::Kind::Abstraction)
        return function == tree->left ? tree : app(function, tree->right);
      tree = contract(function, tree->right);
    }
    return tree;
  }

 private:
  const Tree* keep(Tree tree) { return &trees_.emplace_back(tree); }

  std::deque<Tree> trees_;
};

}  // namespace closurecheck::faults
