#pragma once

// The types that direct a draft. They say more than the language's own: whether a number counts a
// recursion down, how long a list is, and whether a function may throw.

#include <algorithm>
#include <optional>

#include "closurecheck/program_sampling.h"

namespace closurecheck::programs::detail {

/// A place in the `TypeTable` of one draft.
using TypeId = std::uint16_t;

struct DraftType {
  enum class Kind : std::uint8_t { Number, Counter, Function, Pair, List };
  static constexpr std::size_t mostParameters = 4;

  Kind kind = Kind::Number;
  /// The result of a function, the first half of a pair, or the items of a list.
  TypeId first = 0;
  TypeId second = 0;
  std::uint8_t required = 0;
  std::uint8_t parameters = 0;
  std::array<TypeId, mostParameters> parameter = {};
  /// The list of a rest parameter.
  std::optional<TypeId> rest = {};
  bool mayThrow = false;
  std::optional<std::uint8_t> length = {};

  friend bool operator==(const DraftType& a, const DraftType& b) = default;
};

class TypeTable {
 public:
  static constexpr TypeId number = 0;
  static constexpr TypeId counter = 1;
  /// The simplest function that gives a number.
  static constexpr TypeId thunk = 2;

  TypeTable(Features without, Random& random);

  DraftType operator[](TypeId type) const { return types_[type]; }
  DraftType::Kind kindOf(TypeId type) const { return types_[type].kind; }
  TypeId intern(const DraftType& type);

  /// Types nest at most `depth` deep.
  TypeId anyValue(int depth);
  TypeId anyFunction(int depth);
  /// A function whose first parameter is a counter.
  TypeId anyRecursive();
  TypeId anyPair(int depth);
  TypeId anyList();

  static bool fits(TypeId from, TypeId to) {
    return from == to || (from == counter && to == number);
  }
  /// Whether calling a value and taking it apart can give one of the type `to`.
  bool leadsTo(TypeId from, TypeId to, bool mayThrow) const;
  /// Whether there may be an exception on the way to a number.
  bool mayThrow(TypeId type) const;

 private:
  bool allows(Feature feature) const { return !without_.has(feature); }
  DraftType functionOf(std::size_t parameters, int depth);

  Features without_;
  Random& random_;
  std::vector<DraftType> types_;
};

}  // namespace closurecheck::programs::detail
