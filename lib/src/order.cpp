// Equality and the one total order on terms, closures and environments.

#include "closurecheck/closure.h"
#include "closurecheck/detail/memo.h"
#include "closurecheck/detail/stack.h"

namespace closurecheck {
namespace {

using std::strong_ordering;

/// Pairs of shared nodes met before. The first difference ends a comparison, so they were equal.
class SeenPairs {
 public:
  template <class Node>
  bool knownEqual(const detail::Shared<Node>& a, const detail::Shared<Node>& b) {
    if (a.identity() == b.identity()) return true;
    if (!a.hasNode() || !b.hasNode() || a->size < detail::worthRemembering) return false;
    if (!a.isShared() && !b.isShared()) return false;
    return !seen_.try_emplace({a.identity(), b.identity()}).second;
  }

 private:
  detail::Memo<bool> seen_;
};

strong_ordering compare(const Term& left, const Term& right, SeenPairs& seen) {
  detail::Stack<std::pair<const Term*, const Term*>> pending;
  pending.push({&left, &right});
  while (!pending.empty()) {
    const auto [a, b] = pending.pop();
    if (a->size() != b->size()) return a->size() <=> b->size();
    // Of two terms of one size, an abstraction comes first and a large index last.
    if (a->isIndex() != b->isIndex()) return a->isIndex() <=> b->isIndex();
    if (a->kind() != b->kind()) return a->kind() <=> b->kind();
    if (seen.knownEqual(a->detailNode(), b->detailNode())) continue;
    if (a->isAbstraction()) {
      pending.push({&a->body(), &b->body()});
    } else {
      pending.push({&a->argument(), &b->argument()});
      pending.push({&a->function(), &b->function()});
    }
  }
  return strong_ordering::equal;
}

}  // namespace

strong_ordering operator<=>(const Term& a, const Term& b) {
  SeenPairs seen;
  return compare(a, b, seen);
}

strong_ordering operator<=>(const Environment& a, const Environment& b) {
  SeenPairs seen;
  detail::Stack<std::pair<const Environment*, const Environment*>> pending;
  pending.push({&a, &b});
  while (!pending.empty()) {
    const auto [x, y] = pending.pop();
    if (x->naturalSize() != y->naturalSize()) return x->naturalSize() <=> y->naturalSize();
    if (x->size() != y->size()) return x->size() <=> y->size();
    if (seen.knownEqual(x->detailCell(), y->detailCell())) continue;
    const strong_ordering terms = compare(x->front().term(), y->front().term(), seen);
    if (std::is_neq(terms)) return terms;
    pending.push({&x->rest(), &y->rest()});
    pending.push({&x->front().environment(), &y->front().environment()});
  }
  return strong_ordering::equal;
}

strong_ordering operator<=>(const Closure& a, const Closure& b) {
  if (a.size() != b.size()) return a.size() <=> b.size();
  const strong_ordering environments = a.environment() <=> b.environment();
  return std::is_neq(environments) ? environments : a.term() <=> b.term();
}

bool operator==(const Term& a, const Term& b) {
  return a.hash() == b.hash() && std::is_eq(a <=> b);
}

bool operator==(const Environment& a, const Environment& b) {
  return a.hash() == b.hash() && std::is_eq(a <=> b);
}

}  // namespace closurecheck
