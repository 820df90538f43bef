#pragma once

// The types that direct a draft. They say more than the language's own: whether a number counts a
// recursion down, how long a list is, and whether a function may throw.

#include <algorithm>
#include <optional>

#include "closurecheck/program_sampling.h"
#include "odds.h"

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

  TypeTable(Features without, Random& random) : without_(without), random_(random) {
    constexpr std::size_t usualCount = 24;
    const std::uint8_t fewest = allows(Feature::Arity) ? 0 : 1;
    types_.reserve(usualCount);
    types_ = {{DraftType::Kind::Number},
              {DraftType::Kind::Counter},
              {.kind = DraftType::Kind::Function, .required = fewest, .parameters = fewest}};
  }

  DraftType operator[](TypeId type) const { return types_[type]; }
  DraftType::Kind kindOf(TypeId type) const { return types_[type].kind; }

  TypeId intern(const DraftType& type) {
    const std::size_t place = std::find(types_.begin(), types_.end(), type) - types_.begin();
    if (place == types_.size()) types_.push_back(type);
    return static_cast<TypeId>(place);
  }

  /// Types nest at most `depth` deep.
  TypeId anyValue(int depth) {
    enum Choice { Number, Thunk, Function, Pair, List };
    switch (weighted(odds::values, random_)) {
      case Thunk: return thunk;
      case Function: return depth > 0 ? anyFunction(depth - 1) : number;
      case Pair: return depth > 0 && allows(Feature::Data) ? anyPair(depth - 1) : number;
      case List: return depth > 0 && allows(Feature::Rest) ? anyList() : number;
      default: return number;
    }
  }

  TypeId anyFunction(int depth) {
    return intern(functionOf(weighted(odds::parameters, random_), depth));
  }

  /// A function whose first parameter is a counter.
  TypeId anyRecursive() {
    DraftType type = functionOf(1 + weighted(odds::parametersBesideCounter, random_), 1);
    type.parameter[0] = counter;
    type.mayThrow = allows(Feature::Exceptions) && random_.chance(odds::sometimes);
    type.required = std::max<std::uint8_t>(type.required, 1);
    return intern(type);
  }

  TypeId anyPair(int depth) {
    const auto half = [&] { return random_.chance(odds::sometimes) ? thunk : anyValue(depth); };
    const TypeId first = half();
    return intern({DraftType::Kind::Pair, first, half()});
  }

  TypeId anyList() {
    return intern({.kind = DraftType::Kind::List,
                   .first = random_.chance(odds::mostly) ? number : thunk,
                   .length = random_.between(1, odds::mostTurns)});
  }

  static bool fits(TypeId from, TypeId to) {
    return from == to || (from == counter && to == number);
  }

  /// Whether calling a value and taking it apart can give one of the type `to`.
  bool leadsTo(TypeId from, TypeId to, bool mayThrow) const {
    if (fits(from, to)) return true;
    const DraftType& type = types_[from];
    switch (type.kind) {
      case DraftType::Kind::Function:
        return (mayThrow || !type.mayThrow) && leadsTo(type.first, to, mayThrow);
      case DraftType::Kind::Pair:
        return leadsTo(type.first, to, mayThrow) || leadsTo(type.second, to, mayThrow);
      case DraftType::Kind::List: return leadsTo(type.first, to, mayThrow);
      default: return false;
    }
  }

  /// Whether there may be an exception on the way to a number.
  bool mayThrow(TypeId type) const {
    const DraftType& shape = types_[type];
    return shape.kind >= DraftType::Kind::Function &&
           (shape.mayThrow || mayThrow(shape.first) || mayThrow(shape.second));
  }

 private:
  bool allows(Feature feature) const { return !without_.has(feature); }

  DraftType functionOf(std::size_t parameters, int depth) {
    DraftType type{.kind = DraftType::Kind::Function, .first = anyValue(depth)};
    type.required = type.parameters = allows(Feature::Arity) ? parameters : 1;
    for (std::size_t i = 0; i < type.parameters; ++i) type.parameter.at(i) = anyValue(depth - 1);
    if (allows(Feature::Defaults) && type.parameters > 0 && random_.chance(odds::sometimes))
      type.required = random_.below(type.parameters);
    if (allows(Feature::Rest) && random_.chance(odds::seldom))
      type.rest = intern({DraftType::Kind::List, random_.chance(odds::mostly) ? number : thunk});
    type.mayThrow = allows(Feature::Exceptions) && random_.chance(odds::seldom);
    return type;
  }

  Features without_;
  Random& random_;
  std::vector<DraftType> types_;
};

}  // namespace closurecheck::programs::detail
