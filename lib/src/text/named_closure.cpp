#include "closurecheck/detail/named_closure.h"

#include <algorithm>
#include <unordered_map>

#include "abstractions.h"
#include "closurecheck/fold.h"
#include "closurecheck/substitution.h"

namespace closurecheck::detail {
namespace {

/// An abstraction or an entry.
struct Binder {
  /// The same for copies of one node.
  std::uintptr_t identity;
  /// The same for terms that differ only in their indices.
  std::uintptr_t shape;
};

void addBinders(const Term& root, std::vector<Binder>& binders) {
  std::vector<const Term*> nodes;
  Stack<const Term*> pending;
  for (pending.push(&root); !pending.empty();) {
    const Term& term = *nodes.emplace_back(pending.pop());
    if (term.isAbstraction()) pending.push(&term.body());
    if (term.isApplication()) pending.push(&term.argument());
    if (term.isApplication()) pending.push(&term.function());
  }
  const std::size_t first = binders.size();
  Stack<std::size_t> shapes;
  for (auto node = nodes.rbegin(); node != nodes.rend(); ++node) {
    const Term& term = **node;
    auto shape = static_cast<std::size_t>(term.kind());
    if (!term.isIndex()) shape = mix(shape, shapes.pop());
    if (term.isApplication()) shape = mix(shape, shapes.pop());
    shapes.push(shape);
    if (term.isAbstraction())
      binders.push_back({reinterpret_cast<std::uintptr_t>(identityOf(term)), shape});
  }
  std::reverse(binders.begin() + first, binders.end());
}

std::vector<Binder> bindersOf(const Closure& root) {
  std::vector<Binder> binders;
  Stack<const Closure*> pending;
  for (pending.push(&root); !pending.empty();) {
    const Closure& closure = *pending.pop();
    std::vector<const Closure*> entries;
    for (const Closure& entry : closure.environment()) {
      entries.push_back(&entry);
      binders.push_back({reinterpret_cast<std::uintptr_t>(&entry), entry.hash()});
    }
    addBinders(closure.term(), binders);
    for (; !entries.empty(); entries.pop_back()) pending.push(entries.back());
  }
  return binders;
}

using Places = std::unordered_map<std::uintptr_t, std::vector<std::size_t>>;

/// The first from `start` on, or else the last.
std::optional<std::size_t> placeOf(std::uintptr_t key, const Places& places, std::size_t start) {
  const auto found = places.find(key);
  if (found == places.end()) return std::nullopt;
  const std::vector<std::size_t>& all = found->second;
  return *std::lower_bound(all.begin(), all.end() - 1, start);
}

FreeNames freeNamesOf(const FreeNames& original, const Closure& closure, Match match) {
  if (match == Match::ByShape) return original;
  FreeNames names;
  auto next = original.begin();
  for (const Index index : freeVariablesOf(closure)) {
    if (next != original.end()) names[index] = next++->second;
  }
  return names;
}

}  // namespace

std::set<Index> freeVariablesOf(const Closure& closure) {
  std::set<Index> variables;
  using Nothing = std::monostate;
  fold<Nothing>(closure, [&](const Term& term, const std::vector<Nothing>& entries) {
    for (const Index index : freeIndices(term)) {
      if (index >= entries.size()) variables.insert(index - entries.size());
    }
    return Nothing();
  });
  return variables;
}

NamedClosure withNamesOf(const NamedClosure& original, const Closure& closure, Match match) {
  Places byIdentity;
  Places byShape;
  std::size_t count = 0;
  for (const auto [identity, shape] : bindersOf(original.closure)) {
    byIdentity[identity].push_back(count);
    if (match == Match::ByShape) byShape[shape].push_back(count);
    ++count;
  }
  NamedClosure named{closure, {}, freeNamesOf(original.free, closure, match)};
  std::size_t next = 0;
  for (const auto [identity, shape] : bindersOf(closure)) {
    // A move rebuilds the binders above the place that it changes, and they keep their order.
    next =
        placeOf(identity, byIdentity, next).value_or(placeOf(shape, byShape, next).value_or(next));
    named.bound.push_back(next < original.bound.size() ? original.bound[next] : "");
    ++next;
  }
  return named;
}

}  // namespace closurecheck::detail
