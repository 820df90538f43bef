// A normaliser that substitutes for names, and renames a binder that would capture. Each binder of
// the case has a name of its own, and its free variables have names below 0.

#include <set>

#include "tree.h"

namespace closurecheck::faults {
namespace named {

enum Fault {
  None,
  SupplyStartsAgain,
  NeverRenames,
  PassesShadow,
  BinderHidesEarlierUse,
  FreshIgnoresBody,
  RenamesOnlyOutermost,
};

class Named : Forest {
 public:
  explicit Named(Plant& has) : has_(has) {}

  Term run(const Term& term) {
    const Tree* tree = load(term);
    firstFresh_ = supply_;
    return save(normal(tree));
  }

 private:
  using Kind = Tree::Kind;
  using Names = std::set<Name>;

  const Tree* load(const Term& term) {
    const Plant::Level level(has_);
    if (term.isIndex()) {
      if (term.index() < scope_.size()) return named(scope_.at(scope_.size() - 1 - term.index()));
      return named(-1 - static_cast<Name>(term.index() - scope_.size()));
    }
    if (term.isApplication()) {
      const Tree* function = load(term.function());
      return app(function, load(term.argument()));
    }
    const Name name = supply_++;
    scope_.push_back(name);
    const Tree* body = load(term.body());
    scope_.pop_back();
    return lam(name, body);
  }

  Term save(const Tree* tree) {
    const Plant::Level level(has_);
    if (tree->kind == Kind::Named) {
      if (tree->name < 0) return Term::var(scope_.size() - 1 - tree->name);
      return Term::var(std::find(scope_.rbegin(), scope_.rend(), tree->name) - scope_.rbegin());
    }
    if (tree->kind == Kind::Application) {
      const Term function = save(tree->left);
      return Term::app(function, save(tree->right));
    }
    scope_.push_back(tree->name);
    const Term body = save(tree->left);
    scope_.pop_back();
    return Term::lam(body);
  }

  void addFree(const Tree* tree, Names& free) {
    const Plant::Level level(has_);
    if (tree->kind == Kind::Named) free.insert(tree->name);
    const bool wasFree = free.contains(tree->name);
    if (tree->left != nullptr) addFree(tree->left, free);
    if (tree->right != nullptr) addFree(tree->right, free);
    if (tree->kind == Kind::Abstraction && !wasFree) free.erase(tree->name);
    if (has_(BinderHidesEarlierUse) && tree->kind == Kind::Abstraction) free.erase(tree->name);
  }

  Name fresh(const Names& free) {
    if (has_(FreshIgnoresBody)) return std::max(*free.rbegin() + 1, firstFresh_);
    return supply_++;
  }

  const Tree* substitute(const Tree* tree, Name name, const Tree* value, const Names& free) {
    const Plant::Level level(has_);
    if (tree->kind == Kind::Named) return tree->name == name ? value : tree;
    if (tree->kind == Kind::Application) {
      const Tree* function = substitute(tree->left, name, value, free);
      return app(function, substitute(tree->right, name, value, free));
    }
    if (tree->name == name && !has_(PassesShadow)) return tree;
    if (!free.contains(tree->name) || has_(NeverRenames))
      return lam(tree->name, substitute(tree->left, name, value, free));
    const Name other = fresh(free);
    const Tree* renamed = substitute(tree->left, tree->name, named(other), {});
    if (has_(RenamesOnlyOutermost)) return lam(other, substitute(renamed, name, value, {}));
    return lam(other, substitute(renamed, name, value, free));
  }

  const Tree* normal(const Tree* given) {
    const Plant::Level level(has_);
    const Tree* tree = weakHead(given, has_, [&](const Tree* function, const Tree* argument) {
      if (has_(SupplyStartsAgain)) supply_ = firstFresh_;
      Names free;
      addFree(argument, free);
      return substitute(function->left, function->name, argument, free);
    });
    if (tree->kind == Kind::Abstraction) return lam(tree->name, normal(tree->left));
    return normalArguments(tree);
  }

  const Tree* normalArguments(const Tree* stuck) {
    const Plant::Level level(has_);
    if (stuck->kind == Kind::Named) return stuck;
    const Tree* function = normalArguments(stuck->left);
    return app(function, normal(stuck->right));
  }

  Plant& has_;
  std::vector<Name> scope_;
  Name supply_ = 0;
  Name firstFresh_ = 0;
};

}  // namespace named

MachineFamily namedFamily() {
  using namespace named;
  return {"named",
          Strategy::Normal,
          {"none", "supply-starts-again", "never-renames", "passes-shadow",
           "binder-hides-earlier-use", "fresh-ignores-body", "renames-only-outermost"},
          [](const Closure& closure, Plant& has) { return Named(has).run(asCall(closure)); }};
}

}  // namespace closurecheck::faults
