#pragma once

// Conversions between our values and a user's own types. None of them recurses.

#include <concepts>
#include <map>
#include <optional>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "closurecheck/closure.h"
#include "closurecheck/detail/stack.h"

namespace closurecheck {

namespace detail {

/// In a case that has arithmetic, this free variable is the operator, and no literal.
inline constexpr Index operatorVariable = 0;

/// Whether a term under so many binders is the operator with its two operands.
inline bool isOperation(const Term& term, Index depth) {
  if (!term.isApplication() || !term.function().isApplication()) return false;
  const Term& head = term.function().function();
  return head.isIndex() && head.index() == depth + operatorVariable;
}

struct NoOperation {};

/// The walk of every fold. `onIndex` is also given the number of binders around the index, and
/// `onBinder` is told of each binder before its body.
template <class OnIndex, class OnBinder, class OnAbstraction, class OnApplication,
          class OnOperation>
auto foldAtDepth(const Term& term, OnIndex onIndex, OnBinder onBinder, OnAbstraction& onAbstraction,
                 OnApplication& onApplication, [[maybe_unused]] OnOperation& onOperation) {
  constexpr bool takesOperations = !std::is_same_v<OnOperation, NoOperation>;
  struct Visit {
    const Term* term;
    bool partsDone;
  };
  Stack<Visit> visits;
  Stack<std::decay_t<std::invoke_result_t<OnIndex&, Index, Index>>> results;
  visits.push({&term, false});
  for (Index depth = 0; !visits.empty();) {
    const auto [current, partsDone] = visits.pop();
    const bool operates = takesOperations && isOperation(*current, depth);
    if (current->isIndex()) {
      results.push(onIndex(current->index(), depth));
    } else if (!partsDone && current->isAbstraction()) {
      onBinder();
      ++depth;
      visits.push({current, true});
      visits.push({&current->body(), false});
    } else if (!partsDone) {
      visits.push({current, true});
      visits.push({&current->argument(), false});
      visits.push({operates ? &current->function().argument() : &current->function(), false});
    } else if (current->isAbstraction()) {
      --depth;
      results.push(onAbstraction(results.pop()));
    } else if (auto right = results.pop(); !operates) {
      results.push(onApplication(results.pop(), std::move(right)));
    } else if constexpr (takesOperations) {
      results.push(onOperation(results.pop(), std::move(right)));
    }
  }
  return results.pop();
}

}  // namespace detail

/// Builds a result from the leaves up, left to right, with `onIndex(Index)`, `onAbstraction(body)`
/// and `onApplication(function, argument)`. The result has the type that the first of them returns,
/// and may be move-only.
template <class OnIndex, class OnAbstraction, class OnApplication>
auto fold(const Term& term, OnIndex onIndex, OnAbstraction onAbstraction,
          OnApplication onApplication) {
  detail::NoOperation none;
  return detail::foldAtDepth(
      term, [&](Index index, Index /*depth*/) { return onIndex(index); }, [] {}, onAbstraction,
      onApplication, none);
}

/// The same for a machine that answers with a number. Each free variable is a literal, which goes
/// to `onLiteral(int)`. Under `CheckOptions::arithmetic`, `onOperation(left, right)` is needed too.
template <class OnIndex, class OnAbstraction, class OnApplication, class OnLiteral,
          class OnOperation = detail::NoOperation>
auto fold(const Term& term, OnIndex onIndex, OnAbstraction onAbstraction,
          OnApplication onApplication, OnLiteral onLiteral, OnOperation onOperation = {}) {
  using Result = std::decay_t<std::invoke_result_t<OnIndex&, Index>>;
  const auto onLeaf = [&](Index index, Index depth) -> Result {
    if (index < depth) return onIndex(index);
    return onLiteral(static_cast<int>(index - depth));
  };
  return detail::foldAtDepth(
      term, onLeaf, [] {}, onAbstraction, onApplication, onOperation);
}

/// Builds a result from the innermost entries out, with
/// `onClosure(const Term&, std::vector<Result> entries)`.
template <class Result, class OnClosure>
Result fold(const Closure& closure, OnClosure onClosure) {
  struct Visit {
    const Term* term;
    Environment::Iterator next;
    std::vector<Result> entries;
  };
  detail::Stack<Visit> visits;
  visits.push({&closure.term(), closure.environment().begin(), {}});
  while (true) {
    if (visits.top().next != Environment::Iterator()) {
      const Closure& entry = *visits.top().next++;
      visits.push({&entry.term(), entry.environment().begin(), {}});
      continue;
    }
    Visit done = visits.pop();
    Result result = onClosure(*done.term, std::move(done.entries));
    if (visits.empty()) return result;
    visits.top().entries.push_back(std::move(result));
  }
}

/// The top constructor of a user's term, whose parts are `Seed`s such as pointers.
template <class Seed>
struct Layer {
  Term::Kind kind;
  Index index;
  std::optional<Seed> left;
  std::optional<Seed> right;

  static Layer var(Index index) { return {Term::Kind::Variable, index, {}, {}}; }
  static Layer lam(Seed body) { return {Term::Kind::Abstraction, 0, std::move(body), {}}; }
  static Layer app(Seed function, Seed argument) {
    return {Term::Kind::Application, 0, std::move(function), std::move(argument)};
  }
};

/// Builds a term from the root down, with `layerOf(Seed)`, which returns a `Layer<Seed>`.
template <class Seed, class LayerOf>
// NOLINTNEXTLINE(performance-unnecessary-value-param): a seed may be move-only
Term unfoldTerm(Seed root, LayerOf layerOf) {
  detail::Stack<Layer<Seed>> layers;
  detail::Stack<Term> results;
  layers.push(layerOf(std::move(root)));
  while (!layers.empty()) {
    Layer<Seed>& top = layers.top();
    if (auto& part = top.left ? top.left : top.right) {
      Seed seed = std::move(*part);
      part.reset();
      layers.push(layerOf(std::move(seed)));
    } else if (const Layer<Seed> done = layers.pop(); done.kind == Term::Kind::Variable) {
      results.push(Term::var(done.index));
    } else if (done.kind == Term::Kind::Abstraction) {
      results.push(Term::lam(results.pop()));
    } else {
      Term argument = results.pop();
      results.push(Term::app(results.pop(), std::move(argument)));
    }
  }
  return results.pop();
}

namespace detail {

[[noreturn]] void throwCyclicClosure();

/// The closures that `unfoldClosure` has met, by their seeds. It knows no seed that has no order.
template <class Seed>
class KnownClosures {
 public:
  /// Holds the closure once that is built.
  using Place = std::optional<Closure>;

  /// Null for a seed that cannot be known again. Throws InvalidArgument for one that is being
  /// built.
  Place* placeOf([[maybe_unused]] const Seed& seed) {
    if constexpr (hasOrder) {
      const auto [known, isNew] = places_.try_emplace(seed);
      if (!isNew && !known->second) throwCyclicClosure();
      return &known->second;
    }
    return nullptr;
  }

 private:
  static constexpr bool hasOrder =
      std::copyable<Seed> && std::totally_ordered<Seed> && !std::is_empty_v<Seed>;

  std::conditional_t<hasOrder, std::map<Seed, Place>, std::monostate> places_;
};

}  // namespace detail

/// Builds a closure from the root down, with `partsOf(Seed)`, which returns a
/// `std::pair<Term, std::vector<Seed>>` of the term and the entries. Seeds that have an order, as
/// pointers and numbers do, stand for cells of a heap: each is read once however often it is
/// shared, and a cycle throws InvalidArgument. Other seeds are read as a tree.
template <class Seed, class PartsOf>
// NOLINTNEXTLINE(performance-unnecessary-value-param): a seed may be move-only
Closure unfoldClosure(Seed root, PartsOf partsOf) {
  struct Visit {
    std::optional<Closure>* place;
    std::pair<Term, std::vector<Seed>> parts;
    Environment built;
  };
  detail::KnownClosures<Seed> known;
  detail::Stack<Visit> visits;
  const auto addEntry = [&](Closure entry) {
    visits.top().built = Environment(std::move(entry), std::move(visits.top().built));
  };
  const auto visit = [&](Seed&& seed) {
    std::optional<Closure>* const place = known.placeOf(seed);
    if (place != nullptr && *place) return addEntry(**place);
    visits.push({place, partsOf(std::move(seed)), {}});
  };
  visit(std::move(root));
  while (true) {
    if (auto& waiting = visits.top().parts.second; !waiting.empty()) {
      Seed last = std::move(waiting.back());
      waiting.pop_back();
      visit(std::move(last));
      continue;
    }
    Visit done = visits.pop();
    Closure closure(std::move(done.parts.first), std::move(done.built));
    if (visits.empty()) return closure;
    if (done.place != nullptr) *done.place = closure;
    addEntry(std::move(closure));
  }
}

}  // namespace closurecheck
