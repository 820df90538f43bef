#include "closurecheck/substitution.h"

#include <algorithm>
#include <unordered_map>

#include "closurecheck/detail/replace.h"

namespace closurecheck {

Term detail::shift(const Term& term, Index amount, Budget& budget) {
  if (amount == 0 || term.isClosed()) return term;
  return replaceFree(term, budget, [amount](Index free, Index depth) {
    return Term::var(saturatingAdd(free + depth, amount));
  });
}

Term detail::substitute(const Term& body, const Term& argument, Budget& budget) {
  // Occurrences at one depth share one shifted copy of a large argument.
  std::unordered_map<Index, Term> copies;
  return replaceFree(body, budget, [&](Index free, Index depth) {
    if (free > 0) return Term::var(free + depth - 1);
    if (argument.isClosed() || argument.size() < 32) return shift(argument, depth, budget);
    const auto [copy, isNew] = copies.try_emplace(depth);
    if (isNew) copy->second = shift(argument, depth, budget);
    return copy->second;
  });
}

Term shift(const Term& term, Index amount) {
  auto budget = detail::Budget::unlimited();
  return detail::shift(term, amount, budget);
}

Term substitute(const Term& body, const Term& argument) {
  auto budget = detail::Budget::unlimited();
  return detail::substitute(body, argument, budget);
}

std::vector<Index> freeIndices(const Term& term) {
  std::vector<Index> indices;
  detail::replaceFree(term, [&](Index free, Index /*depth*/) {
    indices.push_back(free);
    return Term();
  });
  std::sort(indices.begin(), indices.end());
  indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
  return indices;
}

}  // namespace closurecheck
