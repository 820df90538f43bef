// A locally nameless normaliser. It opens a binder with a fresh name, and closes it again after.
// Free variables of the case have names below 0.

#include "tree.h"

namespace closurecheck::faults {
namespace nameless {

enum Fault {
  None,
  NameOfBinderReused,
  SupplyRestartsInArgument,
  FreshForHeadOnly,
  CloseForgetsDepthInArgument,
  SupplyOfThreeBits,
};

class Nameless : Forest {
 public:
  explicit Nameless(Plant& has) : has_(has) {}

  Term run(const Term& term) { return save(normal(load(term, 0), 0), 0); }

 private:
  using Kind = Tree::Kind;

  const Tree* load(const Term& term, Name depth) {
    const Plant::Level level(has_);
    if (term.isAbstraction()) {
      const Name hint = binders_++;
      return lam(hint, load(term.body(), depth + 1));
    }
    if (term.isApplication()) {
      const Tree* function = load(term.function(), depth);
      return app(function, load(term.argument(), depth));
    }
    const auto index = static_cast<Name>(term.index());
    return index < depth ? bound(index) : named(depth - 1 - index);
  }

  Term save(const Tree* tree, Name depth) {
    const Plant::Level level(has_);
    if (tree->kind == Kind::Bound) return Term::var(tree->name);
    if (tree->kind == Kind::Named) return Term::var(depth - 1 - tree->name);
    if (tree->kind == Kind::Abstraction) return Term::lam(save(tree->left, depth + 1));
    const Term function = save(tree->left, depth);
    return Term::app(function, save(tree->right, depth));
  }

  const Tree* open(const Tree* tree, const Tree* value, Name depth) {
    const Plant::Level level(has_);
    if (tree->kind == Kind::Bound && tree->name == depth) return value;
    if (tree->kind == Kind::Abstraction) return lam(tree->name, open(tree->left, value, depth + 1));
    if (tree->kind != Kind::Application) return tree;
    const Tree* function = open(tree->left, value, depth);
    return app(function, open(tree->right, value, depth));
  }

  const Tree* close(const Tree* tree, Name name, Name depth) {
    const Plant::Level level(has_);
    if (tree->kind == Kind::Named && tree->name == name) return bound(depth);
    if (tree->kind == Kind::Abstraction) return lam(tree->name, close(tree->left, name, depth + 1));
    if (tree->kind != Kind::Application) return tree;
    const Tree* function = close(tree->left, name, depth);
    if (has_(CloseForgetsDepthInArgument) && tree->right->kind == Kind::Abstraction)
      depth = std::min<Name>(depth, 1);
    return app(function, close(tree->right, name, depth));
  }

  /// Looks at no argument.
  Name freshAtHead(const Tree* tree) {
    for (; tree->left != nullptr; tree = tree->left) has_.tick();
    return tree->kind == Kind::Named ? std::max<Name>(tree->name + 1, 0) : 0;
  }

  const Tree* normal(const Tree* given, Name fresh) {
    const Plant::Level level(has_);
    const Tree* tree = weakHead(given, has_, [&](const Tree* function, const Tree* argument) {
      return open(function->left, argument, 0);
    });
    if (tree->kind != Kind::Abstraction) return normalArguments(tree, fresh);
    Name name = fresh;
    if (has_(NameOfBinderReused)) name = tree->name;
    if (has_(FreshForHeadOnly) && freshAtHead(tree) > 0) name = freshAtHead(tree);
    if (has_(SupplyOfThreeBits)) name %= 8;
    const Tree* body = normal(open(tree->left, named(name), 0), fresh + 1);
    return lam(tree->name, close(body, name, 0));
  }

  const Tree* normalArguments(const Tree* stuck, Name fresh) {
    const Plant::Level level(has_);
    if (stuck->kind != Kind::Application) return stuck;
    const Tree* function = normalArguments(stuck->left, fresh);
    if (has_(SupplyRestartsInArgument) && function->kind == Kind::Application) fresh = 0;
    return app(function, normal(stuck->right, fresh));
  }

  Plant& has_;
  Name binders_ = 0;
};

}  // namespace nameless

MachineFamily namelessFamily() {
  using namespace nameless;
  return {"nameless",
          Strategy::Normal,
          {"none", "name-of-binder-reused", "supply-restarts-in-argument", "fresh-for-head-only",
           "close-forgets-depth-in-argument", "supply-of-three-bits"},
          [](const Closure& closure, Plant& has) { return Nameless(has).run(asCall(closure)); }};
}

}  // namespace closurecheck::faults
