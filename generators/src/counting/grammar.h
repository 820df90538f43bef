#pragma once

// One grammar serves counting, ranking and the recursive method. For m-open values:
//
//   Term(p)     ::= index below m + p | \ Term(p+1) | Term(p) Term(p)
//   Rest(p)     ::= Term(p) | Rest(0) : Rest(p+1)       a closure after its first p entries
//   Environment ::= [] | Rest(0) : Environment

#include <cstdint>

#include "../code.h"

namespace closurecheck::detail {

/// `Unit` has one member and `Empty` has none; they stand for parts that are not there.
enum class Sort : std::uint8_t { Term, Rest, Environment, Unit, Empty };

struct Symbol {
  Sort sort = Sort::Unit;
  std::uint32_t level = 0;
  std::uint32_t size = 0;
};

/// One way to make a symbol: a mark of the prefix code, then two parts.
struct Alternative {
  std::uint64_t mark;
  Symbol left = {};
  Symbol right = {};
};

inline Symbol startSymbol(ValueKind kind, Size size) {
  return {static_cast<Sort>(kind), 0, static_cast<std::uint32_t>(size)};
}

/// 1, n, 2, n − 1, ... Splits are mostly lopsided, so a search in this order ends early.
inline std::uint32_t fromBothEnds(std::uint32_t k, std::uint32_t n) {
  return k % 2 == 0 ? k / 2 + 1 : n - k / 2;
}

/// A symbol of size n has the alternatives 0 to n − 1, and an empty environment has one.
inline Alternative alternativeOf(Symbol symbol, std::uint32_t k, Scope scope) {
  const auto [sort, level, size] = symbol;
  if (sort == Sort::Term) {
    if (k == 0) return {size - 1, {size <= scope.under(level) ? Sort::Unit : Sort::Empty}};
    if (k == 1) return {abstractionMark, {sort, level + 1, size - 1}};
    const std::uint32_t left = fromBothEnds(k - 2, size - 2);
    return {applicationMark, {sort, level, left}, {sort, level, size - 1 - left}};
  }
  if (sort == Sort::Rest) {
    if (k == 0) return {bareMark, {Sort::Term, level, size}};
    const std::uint32_t left = fromBothEnds(k - 1, size - 1);
    return {entryMark, {sort, 0, left}, {sort, level + 1, size - left}};
  }
  if (size == 0) return {bareMark};
  const std::uint32_t left = fromBothEnds(k, size);
  return {entryMark, {Sort::Rest, 0, left}, {sort, 0, size - left}};
}

/// Writes the code of an alternative, without its parts.
inline void write(const Alternative& alternative, PrefixCode& code) {
  if (alternative.mark == bareMark && alternative.left.sort == Sort::Unit)
    return endEnvironment(code);
  code.push_back(alternative.mark);
}

}  // namespace closurecheck::detail
