#include "namer.h"

#include <algorithm>

namespace closurecheck::detail::source {
namespace {

using programs::detail::Lifetime;

std::vector<std::string> firstNames(std::size_t count, const Language& language, Naming naming) {
  const std::string& letters = language.alphabet;
  const std::vector<std::string> madeUp =
      naming == Naming::MadeUp ? language.madeUpNames : std::vector<std::string>();
  std::vector<std::string> names;
  for (std::size_t number = 0; names.size() < count; ++number) {
    std::string name(1, letters[number % letters.size()]);
    if (number >= letters.size()) name += std::to_string(number / letters.size());
    if (language.reserved.contains(name) || std::count(madeUp.begin(), madeUp.end(), name) > 0)
      continue;
    names.push_back(std::move(name));
    if (names.size() == 1) names.insert(names.end(), madeUp.begin(), madeUp.end());
  }
  return names;
}

/// Lowering may have dropped the declarations of some, as dead code.
std::vector<Identity> declaredInOrder(const std::vector<Lifetime>& lifetimes) {
  std::vector<Identity> order;
  for (Identity variable = 0; variable < lifetimes.size(); ++variable) {
    if (lifetimes[variable].start > 0) order.push_back(variable);
  }
  std::sort(order.begin(), order.end(), [&](Identity a, Identity b) {
    return std::pair(lifetimes[a].start, a) < std::pair(lifetimes[b].start, b);
  });
  return order;
}

/// The number of each variable's name.
std::vector<std::size_t> numbersFor(std::vector<Lifetime> lifetimes, Naming naming) {
  const std::vector<Identity> order = declaredInOrder(lifetimes);
  std::vector<std::size_t> numberOf(lifetimes.size());
  for (std::size_t place = 0; place < order.size(); ++place) numberOf[order[place]] = place;
  if (naming == Naming::Unique) return numberOf;

  std::vector<Lifetime> sorted;
  sorted.reserve(order.size());
  for (const Identity variable : order) {
    Lifetime& moved = sorted.emplace_back(std::move(lifetimes[variable]));
    moved.namesake = moved.namesake && naming >= Naming::OverHeads
                         ? std::optional(numberOf[*moved.namesake])
                         : std::nullopt;
  }
  const std::vector<std::size_t> shared = shadowingNumbers(sorted);
  for (std::size_t place = 0, own = 0; place < order.size(); ++place)
    numberOf[order[place]] = naming == Naming::MadeUp && shared[place] > 0 ? ++own : shared[place];
  return numberOf;
}

}  // namespace

std::vector<std::string> namesFor(std::vector<Lifetime> lifetimes, const Language& language,
                                  Naming naming) {
  const std::vector<std::size_t> numberOf = numbersFor(std::move(lifetimes), naming);
  const std::vector<std::string> first =
      firstNames(numberOf.empty() ? 0 : *std::max_element(numberOf.begin(), numberOf.end()) + 1,
                 language, naming);
  std::vector<std::string> names;
  names.reserve(numberOf.size());
  for (const std::size_t number : numberOf) names.push_back(first[number]);
  return names;
}

}  // namespace closurecheck::detail::source
