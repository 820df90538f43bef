#pragma once

// Samplers write a flat prefix code, which is cheap to throw away, and build only what they keep.
//
//   term    ::= n | Abstraction term | Application term term
//   closure ::= Bare term | Entry closure closure        the first is entry 0 of the second
//
// An environment is written as the closure that has it and the term 0.

#include <cstdint>
#include <vector>

#include "closurecheck/detail/stack.h"
#include "closurecheck/family.h"

namespace closurecheck::detail {

/// An index, or one of the four marks.
using PrefixCode = std::vector<std::uint64_t>;

inline constexpr std::uint64_t abstractionMark = unbounded;
inline constexpr std::uint64_t applicationMark = unbounded - 1;
inline constexpr std::uint64_t bareMark = unbounded - 2;
inline constexpr std::uint64_t entryMark = unbounded - 3;

inline void endEnvironment(PrefixCode& code) {
  code.push_back(bareMark);
  code.push_back(0);
}

inline Value build(const PrefixCode& code, ValueKind kind) {
  Stack<Term> terms;
  // A term stays on its stack while its closure gathers entries.
  Stack<Environment> environments;
  for (auto mark = code.rbegin(); mark != code.rend(); ++mark) {
    if (*mark < entryMark) {
      terms.push(Term::var(*mark));
    } else if (*mark == bareMark) {
      environments.push({});
    } else if (*mark == entryMark) {
      Closure entry(terms.pop(), environments.pop());
      environments.top() = Environment(std::move(entry), std::move(environments.top()));
    } else if (*mark == abstractionMark) {
      terms.top() = Term::lam(std::move(terms.top()));
    } else {
      Term function = terms.pop();
      terms.top() = Term::app(std::move(function), std::move(terms.top()));
    }
  }
  if (kind == ValueKind::Term) return terms.pop();
  if (kind == ValueKind::Environment) return environments.pop();
  return Closure(terms.pop(), environments.pop());
}

}  // namespace closurecheck::detail
