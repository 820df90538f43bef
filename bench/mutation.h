#pragma once

// The switches that mutate.py writes into the machines.

#include <string>
#include <type_traits>
#include <vector>

namespace closurecheck::faults {

/// From 1; 0 for none.
inline int activeMutant = 0;

/// Each starts with the name of its family and a slash.
std::vector<std::string> mutantNames();

inline bool isOn(int mutant) { return mutant == activeMutant; }

inline int changed(int mutant, int bit) { return isOn(mutant) ? 1 - bit : bit; }

/// Gives `own` as it was passed, so that it still binds to any parameter.
template <class Own, class Other>
decltype(auto) swapped(int mutant, Own&& own, Other&& other) {
  if constexpr (!std::is_same_v<std::decay_t<Own>, std::decay_t<Other>>) {
    return std::forward<Own>(own);
  } else {
    return isOn(mutant) ? std::forward<Other>(other) : std::forward<Own>(own);
  }
}

/// `a + b` is written `a + Changed{n} + b`, which keeps its precedence.
struct Changed {
  int mutant;
};

template <class Left>
struct HalfDone {
  const Left& left;
  int mutant;
};

// NOLINTBEGIN(bugprone-macro-parentheses)
#define CLOSURECHECK_MUTATE(right, wrong)                                       \
  template <class Left>                                                         \
  HalfDone<Left> operator right(const Left& left, Changed change) {             \
    return {left, change.mutant};                                               \
  }                                                                             \
  template <class Left, class Right>                                            \
  auto operator right(const HalfDone<Left>& half, const Right& other) {         \
    using Result = decltype(half.left right other);                             \
    if constexpr (requires { static_cast<Result>(half.left wrong other); }) {   \
      if (isOn(half.mutant)) return static_cast<Result>(half.left wrong other); \
    }                                                                           \
    return half.left right other;                                               \
  }
// NOLINTEND(bugprone-macro-parentheses)

CLOSURECHECK_MUTATE(+, -)
CLOSURECHECK_MUTATE(-, +)
CLOSURECHECK_MUTATE(<, <=)
CLOSURECHECK_MUTATE(<=, <)
CLOSURECHECK_MUTATE(>, >=)
CLOSURECHECK_MUTATE(>=, >)
CLOSURECHECK_MUTATE(==, >=)
CLOSURECHECK_MUTATE(!=, <)

#undef CLOSURECHECK_MUTATE

}  // namespace closurecheck::faults
