#pragma once

// Terms and closures whose variables have names, and conversions between them and a user's own
// types. A check picks the names so that they hide each other as often as they can.

#include <iosfwd>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "closurecheck/fold.h"
#include "closurecheck/syntax.h"

namespace closurecheck {

struct NamedTerm {
  Term term;
  /// The name of each binder, from the outside in and from left to right.
  std::vector<std::string> bound = {};
  FreeNames free = {};
};

struct NamedClosure {
  Closure closure;
  /// Closure by closure: the names of its entries, then those of its binders, and then those within
  /// its entries. An empty or missing name is one that is yet to be chosen.
  std::vector<std::string> bound = {};
  FreeNames free = {};

  /// Each once, in the order of the alphabet.
  std::vector<std::string> names() const;
  void rename(const std::string& from, const std::string& to);
};

/// Read a text with names, in which an unbound name is a free variable. Each throws ParseError.
NamedTerm parseNamedTerm(std::string_view text);
NamedClosure parseNamedClosure(std::string_view text);

/// Write the text with names.
std::ostream& operator<<(std::ostream& out, const NamedTerm& named);
std::ostream& operator<<(std::ostream& out, const NamedClosure& named);

namespace detail {

/// The names of the binders around a place in a term, during a walk from left to right.
class NamesInScope {
 public:
  explicit NamesInScope(const NamedTerm& named) : named_(named) {}

  /// Throws InvalidArgument if the next binder has no name.
  void enter();
  const std::string& leave();
  std::string nameOf(Index index) const;

 private:
  const NamedTerm& named_;
  std::vector<const std::string*> scope_;
  std::size_t entered_ = 0;
};

/// The way back: it gives each name its index, and gathers the names for a `NamedTerm`.
class IndicesOfNames {
 public:
  /// `depth` is the number of binders around the place.
  void bind(std::string name, Index depth);
  Index indexOf(const std::string& name, Index depth);
  NamedTerm finish(Term term);

 private:
  void leaveUntil(Index depth);

  NamedTerm named_;
  std::vector<std::vector<Index>*> scope_;
  std::map<std::string, std::vector<Index>> depthsOfName_;
  std::map<std::string, Index> free_;
};

/// A closure within a `NamedClosure`, without the closures of its entries.
struct NamedLevel {
  NamedTerm term;
  std::vector<std::string> entries;
};

/// All of them, in the order in which `fold` finishes them. Throws InvalidArgument if a name is
/// missing.
std::vector<NamedLevel> levelsOf(const NamedClosure& named);

/// The term with an index for each of `entries` that it names, whose places in that list are added
/// to `used`. Its other free names are looked up in `free`, or else added to it.
Term withEntriesNamed(const NamedTerm& named, const std::vector<std::string_view>& entries,
                      std::vector<std::size_t>& used, FreeNames& free);

template <class OnFree, class OnVariable, class OnAbstraction, class OnApplication,
          class OnOperation>
auto foldNamed(const NamedTerm& named, OnFree onFree, OnVariable& onVariable,
               OnAbstraction& onAbstraction, OnApplication& onApplication,
               OnOperation& onOperation) {
  using Built = std::decay_t<std::invoke_result_t<OnVariable&, std::string>>;
  NamesInScope scope(named);
  const auto onLeaf = [&](Index index, Index depth) -> Built {
    if (index < depth) return onVariable(scope.nameOf(index));
    return onFree(index - depth, scope.nameOf(index));
  };
  auto onBody = [&](Built&& body) { return onAbstraction(scope.leave(), std::move(body)); };
  return foldAtDepth(
      named.term, onLeaf, [&] { scope.enter(); }, onBody, onApplication, onOperation);
}

}  // namespace detail

/// Builds a result from the leaves up, left to right, with `onVariable(name)`,
/// `onAbstraction(name, body)` and `onApplication(function, argument)`. The result has the type
/// that the first of them returns, and may be move-only.
template <class OnVariable, class OnAbstraction, class OnApplication>
auto fold(const NamedTerm& named, OnVariable onVariable, OnAbstraction onAbstraction,
          OnApplication onApplication) {
  detail::NoOperation none;
  const auto onFree = [&](Index /*free*/, std::string&& name) {
    return onVariable(std::move(name));
  };
  return detail::foldNamed(named, onFree, onVariable, onAbstraction, onApplication, none);
}

/// The same for a machine that answers with a number. Each free variable is a literal, which goes
/// to `onLiteral(int)`. Under `CheckOptions::arithmetic`, `onOperation(left, right)` is needed too.
template <class OnVariable, class OnAbstraction, class OnApplication, class OnLiteral,
          class OnOperation = detail::NoOperation>
auto fold(const NamedTerm& named, OnVariable onVariable, OnAbstraction onAbstraction,
          OnApplication onApplication, OnLiteral onLiteral, OnOperation onOperation = {}) {
  const auto onFree = [&](Index free, const std::string& /*name*/) {
    return onLiteral(static_cast<int>(free));
  };
  return detail::foldNamed(named, onFree, onVariable, onAbstraction, onApplication, onOperation);
}

/// Builds a result from the innermost entries out, with
/// `onClosure(const NamedTerm&, std::vector<std::pair<std::string, Result>> entries)`. The entries
/// of one closure have different names, which are bound only in its own term.
template <class Result, class OnClosure>
Result fold(const NamedClosure& named, OnClosure onClosure) {
  std::vector<detail::NamedLevel> levels = detail::levelsOf(named);
  auto level = levels.begin();
  return fold<Result>(named.closure, [&](const Term& /*term*/, std::vector<Result> values) {
    std::vector<std::pair<std::string, Result>> entries;
    entries.reserve(values.size());
    for (Result& value : values)
      entries.emplace_back(std::move(level->entries[entries.size()]), std::move(value));
    return onClosure(std::as_const(level++->term), std::move(entries));
  });
}

/// The top constructor of a user's term with names, whose parts are `Seed`s such as pointers.
template <class Seed>
struct NamedLayer {
  Layer<Seed> shape;
  std::string name = {};

  static NamedLayer var(std::string name) { return {Layer<Seed>::var(0), std::move(name)}; }
  static NamedLayer lam(std::string name, Seed body) {
    return {Layer<Seed>::lam(std::move(body)), std::move(name)};
  }
  static NamedLayer app(Seed function, Seed argument) {
    return {Layer<Seed>::app(std::move(function), std::move(argument))};
  }
};

/// Builds a term from the root down, with `layerOf(Seed)`, which returns a `NamedLayer<Seed>`. A
/// name means its nearest binder, and is free if it has none.
template <class Seed, class LayerOf>
// NOLINTNEXTLINE(performance-unnecessary-value-param): a seed may be move-only
NamedTerm unfoldNamedTerm(Seed root, LayerOf layerOf) {
  struct Place {
    Seed seed;
    Index depth;
  };
  detail::IndicesOfNames indices;
  Term term = unfoldTerm(Place{std::move(root), 0}, [&](Place&& place) {
    NamedLayer<Seed> layer = layerOf(std::move(place.seed));
    auto& [kind, index, left, right] = layer.shape;
    if (kind == Term::Kind::Variable)
      return Layer<Place>::var(indices.indexOf(layer.name, place.depth));
    if (kind == Term::Kind::Application)
      return Layer<Place>::app({std::move(*left), place.depth}, {std::move(*right), place.depth});
    indices.bind(std::move(layer.name), place.depth);
    return Layer<Place>::lam({std::move(*left), place.depth + 1});
  });
  return indices.finish(std::move(term));
}

/// Builds a closure from the root down, with `partsOf(Seed)`, which returns a pair of a `NamedTerm`
/// and its environment. That is a map, or any other range of pairs of a name and a `Seed`, in which
/// the first of two equal names counts. Only the entries that a term uses are read, and seeds are
/// shared as in `unfoldClosure`. Of the names, the result keeps those of its free variables.
template <class Seed, class PartsOf>
NamedClosure unfoldNamedClosure(Seed root, PartsOf partsOf) {
  FreeNames free;
  Closure closure = unfoldClosure(std::move(root), [&](const Seed& seed) {
    const auto [named, environment] = partsOf(seed);
    std::vector<std::string_view> names;
    std::vector<Seed> seeds;
    for (const auto& [name, entry] : environment) {
      names.emplace_back(name);
      seeds.push_back(entry);
    }
    std::vector<std::size_t> used;
    std::pair parts(detail::withEntriesNamed(named, names, used, free), std::vector<Seed>());
    for (const std::size_t place : used) parts.second.push_back(std::move(seeds[place]));
    return parts;
  });
  return {std::move(closure), {}, std::move(free)};
}

}  // namespace closurecheck
